package io.beanpot.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.internal.support.platform.Edition;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceUnit;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.util.Map;
import org.hibernate.jpa.HibernatePersistenceProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The choice of a provider, and one that the container knows only by the standard SPI. */
class ProvidersTest extends ContainerTest {
    @Entity(name = "Cup")
    public static class Cup {
        @Id
        long id = 1;
    }

    public static class Foreign extends HibernatePersistenceProvider {
        @Override
        @SuppressWarnings("rawtypes") // The signature before Jakarta EE 11.
        public EntityManagerFactory createContainerEntityManagerFactory(PersistenceUnitInfo unit, Map settings) {
            Events.add(unit.getPersistenceUnitName() + " " + unit.getManagedClassNames());
            return super.createContainerEntityManagerFactory(unit, settings);
        }
    }

    public static class Client {
        @PersistenceUnit
        EntityManagerFactory factory;
    }

    @Test
    void anyProviderIsStartedThroughTheStandardSpiAndItsLimitsAreSaid() {
        set("beanpot.persistence.provider", Foreign.class.getName());
        deploy(module(Cup.class).persistenceXml("<persistence-unit name='cups' transaction-type='RESOURCE_LOCAL'/>"));
        EntityManager entities = container.inject(new Client()).factory.createEntityManager();

        assertThat(entities.find(Cup.class, 1L)).isNull();
        entities.close();
        assertThat(Events.take()).containsExactly("cups [" + Cup.class.getName() + "]");
        assertThat(warnings.take())
                .singleElement()
                .asString()
                .contains("the ids that it has drawn ahead", "fresh = true");
    }

    @ParameterizedTest
    @CsvSource({"eclipse-link, there is no class eclipse-link", "java.lang.String, java.lang.String is no"})
    void nameThatIsNoProvidersIsRefused(String name, String reason) {
        set("beanpot.persistence.provider", name);

        assertThat(problemsOf(module(Cup.class).withDefaultUnit()))
                .singleElement()
                .asString()
                .startsWith("beanpot.persistence.provider: ")
                .contains(reason);
    }

    @Entity(name = "Tray")
    public static class Tray {
        @Id
        long id;

        @ManyToOne
        String noEntity;
    }

    @ParameterizedTest
    @CsvSource({
        "<provider>org.eclipse.persistence.jpa.PersistenceProvider</provider>, true",
        "<jta-data-source>jdbc/__default</jta-data-source>, true",
        "<jta-data-source>java:jboss/datasources/ExampleDS</jta-data-source>, false"
    })
    void unitThatHibernateRefusesIsToldOfTheKeyIfItLooksWrittenForAnother(String content, boolean told) {
        String problem = problemsOf(module(Tray.class)
                        .persistenceXml("<persistence-unit name='main'>" + content + "</persistence-unit>"))
                .get(0);

        assertThat(problem.contains(
                        Edition.CURRENT.eclipseLink() + ", and set beanpot.persistence.provider = eclipselink"))
                .as(problem)
                .isEqualTo(told);
    }
}
