package io.beanpot.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Units;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.context.ContextNotActiveException;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Qualifier;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Jakarta EE 11 makes a CDI bean of each unit's entity manager and factory. */
class InjectedUnitTest extends ContainerTest {
    @Entity(name = "Pot")
    public static class Pot {
        @Id
        long id = 1;
    }

    @Stateless
    public static class Shelf {
        @Inject
        EntityManager injected;

        @Inject
        EntityManagerFactory factory;

        @PersistenceContext
        EntityManager classic;

        public boolean sharesTheContext() {
            Pot pot = new Pot();
            injected.persist(pot);
            return classic.contains(pot) && factory.equals(classic.getEntityManagerFactory());
        }

        @TransactionAttribute(TransactionAttributeType.NEVER)
        public boolean readsWithoutATransaction() {
            return injected.find(Pot.class, 1L) == null;
        }
    }

    @Test
    void entityManagerIsThatOfTheTransaction() {
        deploy(module(Pot.class, Shelf.class).withDefaultUnit());

        assertThat(container.bean(Shelf.class).sharesTheContext()).isTrue();
    }

    @Test
    void useWithoutATransactionIsTolerated() {
        deploy(module(Pot.class, Shelf.class).withDefaultUnit());

        assertThat(container.bean(Shelf.class).readsWithoutATransaction()).isTrue();
        assertThat(warnings.take()).singleElement().asString().contains("Shelf.injected", "@TransactionScoped");
    }

    @Test
    void useWithoutATransactionFailsWhenStrict() {
        set("beanpot.strict", "true");
        deploy(module(Pot.class, Shelf.class).withDefaultUnit());

        assertThatThrownBy(container.bean(Shelf.class)::readsWithoutATransaction)
                .hasCauseInstanceOf(ContextNotActiveException.class);
    }

    @Dependent
    public static class Producers {
        @PersistenceContext
        EntityManager entities;

        @jakarta.enterprise.inject.Produces
        EntityManager produce() {
            Events.add("produced");
            return entities;
        }
    }

    @Test
    void applicationsProducerComesFirst() {
        deploy(module(Pot.class, Shelf.class, Producers.class).withDefaultUnit());

        assertThat(container.bean(Shelf.class).sharesTheContext()).isTrue();
        assertThat(Events.take()).containsExactly("produced");
    }

    @Qualifier
    @Retention(RetentionPolicy.RUNTIME)
    @interface Old {}

    @Stateless
    public static class TwoShelves {
        @Inject
        EntityManager current;

        @Inject
        @Old
        EntityManager old;

        @Inject
        @Named("old")
        EntityManagerFactory byName;

        public List<String> units() {
            return List.of(
                    Units.nameOf(current.getEntityManagerFactory()),
                    Units.nameOf(old.getEntityManagerFactory()),
                    Units.nameOf(byName));
        }
    }

    @Test
    void qualifierOfAUnitChoosesIt() {
        deploy(module(TwoShelves.class, Old.class)
                .persistenceXml("<persistence-unit name='main'/><persistence-unit name='old'><qualifier>"
                        + Old.class.getName() + "</qualifier></persistence-unit>"));

        assertThat(container.bean(TwoShelves.class).units()).containsExactly("main", "old", "old");
    }

    @Test
    void twoUnitsWithoutQualifiersAreAProblem() {
        assertThat(problemsOf(module(Shelf.class)
                        .persistenceXml("<persistence-unit name='one'/><persistence-unit name='two'/>")))
                .anySatisfy(problem -> assertThat(problem).contains("Shelf.injected", "<qualifier>"));
    }
}
