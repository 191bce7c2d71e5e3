package io.beanpot.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.beanpot.EmbeddedContainer;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import jakarta.annotation.Resource;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.NoSuchEJBException;
import jakarta.ejb.Schedule;
import jakarta.ejb.Stateless;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.inject.Inject;
import jakarta.jms.JMSContext;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.jms.Queue;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.naming.Context;
import org.junit.jupiter.api.Test;

public class QuietGuestTest extends ContainerTest {
    @Entity
    public static class Row {
        @Id
        @GeneratedValue
        long id;
    }

    @Stateless
    public static class Busy {
        @Inject
        JMSContext messaging;

        @Resource(name = "Worker")
        Queue queue;

        @PersistenceContext
        EntityManager entities;

        @Asynchronous
        public void work() {
            entities.persist(new Row());
            messaging.createProducer().send(queue, "go");
        }

        @Schedule(year = "2999")
        void someDay() {}
    }

    @MessageDriven
    public static class Worker implements MessageListener {
        @Override
        public void onMessage(Message message) {
            Events.add("worked");
        }
    }

    @Stateless
    public static class Simple {
        public String name() {
            return CDI.current().select(EmbeddedContainer.class).get().toString();
        }
    }

    @Test
    void closedContainerLeavesNoThreadFileOrPropertyAndPrintedNothing() throws IOException {
        Set<Thread> threads = Thread.getAllStackTraces().keySet();
        List<Path> files = workingFolder();
        set("beanpot.clock", "real");

        deploy(module(Busy.class, Worker.class, Row.class).withDefaultUnit())
                .bean(Busy.class)
                .work();
        container.awaitIdle();
        assertThat(Events.take()).containsExactly("worked");
        assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(thread -> !threads.contains(thread))
                .allMatch(Thread::isDaemon, "is a daemon");
        container.close();

        await().pollInSameThread()
                .untilAsserted(
                        () -> assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(threads));
        assertThat(workingFolder()).isEqualTo(files);
        assertThat(System.getProperties())
                .doesNotContainKeys(Context.INITIAL_CONTEXT_FACTORY, Context.URL_PKG_PREFIXES);
        assertThat(warnings.notes()).isEmpty();
    }

    @Test
    void unusedResourcesAreNeverStarted() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();

        deploy(Simple.class);

        assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
    }

    @Test
    void containersCoexist() {
        EmbeddedContainer first = deploy(Simple.class);
        EmbeddedContainer second = deploy(Simple.class);

        assertThat(first.bean(Simple.class).name()).isEqualTo(first.toString());
        assertThat(second.bean(Simple.class).name()).isEqualTo(second.toString());
        second.close();
        assertThat(((Simple) Jndi.lookup("java:global/app/Simple")).name()).isEqualTo(first.toString());
    }

    @Test
    void staleReferencesFailClearlyAndClosingTwiceIsFine() {
        deploy(Simple.class);
        Simple reference = lookup("java:global/app/Simple", Simple.class);

        container.close();
        container.close();

        assertThatThrownBy(reference::name)
                .isInstanceOf(NoSuchEJBException.class)
                .hasMessageContaining("closed");
        assertThatIllegalStateException().isThrownBy(container::awaitIdle).withMessage("The container is closed");
    }

    private static List<Path> workingFolder() throws IOException {
        try (Stream<Path> files = Files.list(Path.of(""))) {
            return files.sorted().toList();
        }
    }
}
