package io.beanpot.transactions;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import jakarta.annotation.PreDestroy;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PostPersist;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionScoped;
import jakarta.transaction.Transactional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Work that starts while a transaction or a request is ending. */
class EndingsTest extends ContainerTest {
    @Entity(name = "Sale")
    @EntityListeners(Announcer.class)
    public static class Sale {
        @Id
        @GeneratedValue
        long id;
    }

    @Entity(name = "Audit")
    public static class Audit {
        @Id
        @GeneratedValue
        long id;
    }

    public static class Announcer {
        @Inject
        Event<Sale> sales;

        @PostPersist
        void announce(Sale sale) {
            sales.fire(sale);
        }
    }

    @Stateless
    public static class Books {
        @PersistenceContext
        EntityManager entities;

        public void sell() {
            entities.persist(new Sale());
        }

        public void audit() {
            entities.persist(new Audit());
        }

        public void sold(@Observes(during = TransactionPhase.AFTER_SUCCESS) Sale sale) {
            audit();
        }

        public long audits() {
            return entities.createQuery("select count(*) from Audit", Long.class)
                    .getSingleResult();
        }
    }

    @Test
    void observerOfAnEventFromTheLastFlushCanWrite() {
        Books books = books();

        books.sell();

        assertThat(books.audits()).isOne();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void beanThatIsCalledAfterCompletionGetsATransactionOfItsOwn(boolean commits) {
        Books books = books();

        container.inTransaction(() -> {
            Jndi.registry().registerInterposedSynchronization(new Synchronization() {
                @Override
                public void beforeCompletion() {}

                @Override
                public void afterCompletion(int status) {
                    books.audit();
                }
            });
            if (!commits) {
                Jndi.registry().setRollbackOnly();
            }
        });

        assertThat(books.audits()).isOne();
    }

    @ApplicationScoped
    public static class Watcher {
        @Transactional
        void work() {}

        void begun(@Observes @Initialized(TransactionScoped.class) Object transaction) {
            Events.add("begun");
        }

        void ended(@Observes @Destroyed(TransactionScoped.class) Object transaction) {
            Events.add("ended");
        }
    }

    @Test
    void transactionalMethodAnnouncesItsScope() {
        deployed(Watcher.class).work();

        assertThat(Events.take()).containsExactly("begun", "ended");
    }

    @Transactional
    public static class Base {
        public boolean isInTransaction() {
            return Jndi.transactionKey() != null;
        }
    }

    @ApplicationScoped
    public static class Derived extends Base {}

    @Test
    void transactionalIsInheritedFromAClassThatIsNotDeployed() {
        assertThat(deployed(Derived.class).isInTransaction()).isTrue();
    }

    @RequestScoped
    public static class Late {
        void touch() {}

        @PreDestroy
        void end() {
            Events.add("late");
        }
    }

    @RequestScoped
    public static class Early {
        @Inject
        Late late;

        void touch() {}

        @PreDestroy
        void end() {
            Events.add("early");
            late.touch();
        }
    }

    @Stateless
    public static class Visitor {
        @Inject
        Early early;

        public void visit() {
            early.touch();
        }
    }

    @Test
    void requestAlsoDestroysWhatItsEndCreates() {
        Visitor visitor = deployed(Visitor.class, Early.class, Late.class);

        visitor.visit();
        visitor.visit();

        assertThat(Events.take()).containsExactly("early", "late", "early", "late");
    }

    private Books books() {
        return deploy(module(Sale.class, Audit.class, Books.class).withDefaultUnit())
                .bean(Books.class);
    }
}
