package io.beanpot.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.TestModule;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.jms.JMSContext;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class DataFolderTest extends ContainerTest {
    private Path data;

    @BeforeEach
    void chooseFolder() {
        data = folder.resolve("kept data");
        set("beanpot.data-dir", data.toString());
    }

    @Entity(name = "Visit")
    public static class Visit {
        @Id
        @GeneratedValue
        Long id;
    }

    @Stateless
    public static class Visits {
        @PersistenceContext
        EntityManager entities;

        @Inject
        JMSContext context;

        public int add() {
            entities.persist(new Visit());
            context.createProducer().setDeliveryDelay(60_000).send(context.createQueue("work"), "follow up");
            return entities.createQuery("from Visit").getResultList().size();
        }
    }

    @Test
    void rowsAndDelayedMessagesOutliveTheContainer() throws IOException {
        TestModule module = module(Visit.class, Visits.class, io.beanpot.messaging.MessageDrivenTest.Worker.class)
                .persistenceXml(
                        "<persistence-unit name='main'><jta-data-source>jdbc/../shop</jta-data-source></persistence-unit>");
        deploy(module).bean(Visits.class).add();
        container.close();

        assertThat(deploy(module).bean(Visits.class).add()).isEqualTo(2);
        container.clock().advance(Duration.ofMinutes(1));

        await().untilAsserted(() -> assertThat(Events.peek()).containsExactly("follow up", "follow up"));
        assertThat(data.toFile().list())
                .containsExactlyInAnyOrder("beanpot-data.properties", "lock", "transactions", "broker", "databases");
        assertThat(Files.readString(data.resolve("beanpot-data.properties"))).contains("format = 1");
    }

    @ParameterizedTest
    @CsvSource({
        "beanpot-data.properties, format=2, 'has format 2, and this release reads format 1'",
        "beanpot-data.properties, '', is damaged",
        "notes.txt, mine, is no data folder of Beanpot"
    })
    void folderThatIsNotUnderstoodIsRefusedAndLeftAsItIs(String file, String content, String complaint)
            throws IOException {
        Files.writeString(Files.createDirectory(data).resolve(file), content);

        assertThat(problemsOf(module())).singleElement().asString().contains("kept data", complaint);
        assertThat(data.resolve(file)).hasContent(content);
        assertThat(data.toFile().list()).isSubsetOf(file, "lock");
    }

    @Test
    void containerWithAFolderRunsBesideNoOther() {
        deploy();

        assertThat(problemsOf(module())).singleElement().asString().contains("is in use");
        set("beanpot.data-dir", "");
        assertThat(problemsOf(module())).singleElement().asString().contains("a JVM has one transaction log");
    }
}
