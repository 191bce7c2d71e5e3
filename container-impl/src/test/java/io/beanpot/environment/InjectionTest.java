package io.beanpot.environment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.ContainerException;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Inject;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import jakarta.jms.Queue;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceUnit;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import javax.naming.NameNotFoundException;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

public class InjectionTest extends ContainerTest {
    public interface Source {
        String name();
    }

    @Stateless
    public static class Well implements Source {
        @Override
        public String name() {
            return "well";
        }
    }

    @Stateless
    public static class River implements Source {
        @Override
        public String name() {
            return "river";
        }
    }

    @Entity
    public static class Row {
        @Id
        long id;
    }

    /** Everything that can be injected, for each kind of class that can have it. */
    public static class Needs {
        @EJB(beanName = "Well")
        Source byName;

        @EJB(lookup = "java:module/River")
        Source byLookup;

        @Resource
        DataSource dataSource;

        @Resource
        Queue orders;

        @Resource
        int retries = 3;

        @PersistenceContext
        EntityManager entities;

        @PersistenceUnit
        EntityManagerFactory factory;

        @Inject
        BeanManager manager;

        private ConnectionFactory connections;

        @Resource
        void setConnections(ConnectionFactory connections) {
            this.connections = connections;
        }

        public void check() throws JMSException {
            assertThat(List.of(byName.name(), byLookup.name(), orders.getQueueName()))
                    .containsExactly("well", "river", "orders");
            assertThat(retries).isEqualTo(3);
            assertThat(dataSource).isEqualTo(Jndi.lookup("java:comp/DefaultDataSource"));
            assertThat(entities.find(Row.class, 1L)).isNull();
            assertThat(entities.getEntityManagerFactory()).isSameAs(factory);
            assertThat(new Object[] {manager, connections}).doesNotContainNull();
        }
    }

    @Stateless
    public static class SessionBeanNeeds extends Needs {}

    @ApplicationScoped
    public static class CdiBeanNeeds extends Needs {}

    @Test
    void sessionBeansCdiBeansAndForeignObjectsAreInjectedAlike() throws JMSException {
        deploy(module(Well.class, River.class, Row.class, SessionBeanNeeds.class, CdiBeanNeeds.class)
                .withDefaultUnit());

        container.bean(SessionBeanNeeds.class).check();
        container.bean(CdiBeanNeeds.class).check();
        container.inject(new Needs()).check();
    }

    @Dependent
    public static class Producers {
        @Produces
        @PersistenceContext
        EntityManager entities;

        @Produces
        @Resource
        static DataSource dataSource;
    }

    @Test
    void resourcesBecomeCdiBeansThroughProducerFields() throws SQLException {
        deploy(module(Producers.class, Row.class).withDefaultUnit());

        container.inTransaction(() -> container.bean(EntityManager.class).persist(new Row()));

        try (Connection connection = container.bean(DataSource.class).getConnection()) {
            assertThat(connection.getMetaData().getDatabaseProductName()).isEqualTo("H2");
        }
        assertThat(container.bean(EntityManager.class).find(Row.class, 0L)).isNotNull();
    }

    @Stateless
    @EJB(name = "ejb/water", beanInterface = Source.class, beanName = "River")
    public static class Declares {
        @Resource
        SessionContext context;

        @EJB(beanName = "Well")
        Source spare;

        private Source early;

        protected Declares() {}

        @Inject
        Declares(Instance<Source> sources) {
            Events.add(sources.stream().count() + " sources");
        }

        @Inject
        void initialize() {
            early = spare;
        }

        public List<String> names() {
            return Stream.of(
                            context.lookup("ejb/water"),
                            Jndi.lookup("java:comp/env/ejb/water"),
                            context.lookup(Declares.class.getName() + "/spare"),
                            early)
                    .map(source -> ((Source) source).name())
                    .toList();
        }
    }

    @Test
    void referencesAreInTheBeansEnvironmentAndInjectedBeforeCdisInitializers() {
        assertThat(deployed(Declares.class, Well.class, River.class).names())
                .containsExactly("river", "river", "well", "well");
        assertThat(Events.take()).containsExactly("2 sources");
        assertThatThrownBy(() -> Jndi.lookup("java:comp/env/ejb/water"))
                .hasCauseInstanceOf(NameNotFoundException.class);
    }

    @Stateless
    public static class Drinker {
        @EJB
        Source near;

        @EJB(beanName = "../far.jar#River")
        Source far;

        public List<String> names() {
            return List.of(near.name(), far.name());
        }
    }

    @Test
    void beanOfTheSameModuleIsPreferredAndALinkReachesAnother() {
        deploy(module("near", Drinker.class, Well.class), module("far", River.class));

        assertThat(container.bean(Drinker.class).names()).containsExactly("well", "river");
    }

    static class Unsatisfiable {
        @EJB
        Well implementation;

        @Inject
        Runnable missing;

        @Resource
        Thread unknown;
    }

    @Test
    void foreignObjectHearsOfAllItsProblemsEachTime() {
        deploy(Well.class);

        for (int attempt = 0; attempt < 2; attempt++) {
            assertThatThrownBy(() -> container.inject(new Unsatisfiable()))
                    .isInstanceOf(ContainerException.class)
                    .hasMessageContainingAll(
                            "3 problems",
                            "Well is no view of Well. Use " + Source.class.getName(),
                            "finds no bean for java.lang.Runnable",
                            "no resource of the type java.lang.Thread");
        }
    }
}
