package io.beanpot.beans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Gate;
import io.beanpot.support.Jndi;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.AccessTimeout;
import jakarta.ejb.ConcurrentAccessException;
import jakarta.ejb.ConcurrentAccessTimeoutException;
import jakarta.ejb.EJBException;
import jakarta.ejb.EJBTransactionRolledbackException;
import jakarta.ejb.IllegalLoopbackException;
import jakarta.ejb.NoSuchEJBException;
import jakarta.ejb.Remove;
import jakarta.ejb.SessionContext;
import jakarta.ejb.SessionSynchronization;
import jakarta.ejb.Stateful;
import jakarta.ejb.StatefulTimeout;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

public class StatefulTest extends ContainerTest {

    public static class Declined extends Exception {}

    @Stateful
    @StatefulTimeout(10)
    public static class Basket {
        private int items;

        public int add() {
            return ++items;
        }

        public void run(Runnable body) {
            body.run();
        }

        @AccessTimeout(0)
        public void impatient() {}

        @AccessTimeout(20)
        public void brief() {}

        @TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
        public void apart() {}

        @Remove(retainIfException = true)
        public void pay(boolean covered) throws Declined {
            if (!covered) {
                throw new Declined();
            }
        }

        @Remove
        public void abandon() throws Declined {
            throw new Declined();
        }

        @PreDestroy
        void destroyed() {
            Events.add("destroyed with " + items);
        }
    }

    @Test
    void eachReferenceHasItsOwnStateUntilItIsRemoved() throws Declined {
        Basket first = deployed(Basket.class);
        first.add();

        assertThat(container.bean(Basket.class).add()).isEqualTo(1);
        assertThatThrownBy(() -> first.pay(false)).isInstanceOf(Declined.class);
        assertThat(first.add()).isEqualTo(2);

        first.pay(true);

        assertThat(Events.take()).containsExactly("destroyed with 2");
        assertThatThrownBy(first::add)
                .isInstanceOf(NoSuchEJBException.class)
                .hasMessage("This session of Basket was removed by Basket.pay");
    }

    @Test
    void applicationExceptionRemovesUnlessTheMethodRetains() {
        Basket basket = deployed(Basket.class);

        assertThatThrownBy(basket::abandon).isInstanceOf(Declined.class);
        assertThatThrownBy(basket::add).isInstanceOf(NoSuchEJBException.class);
    }

    @Test
    void systemExceptionEndsTheSessionWithoutACallback() {
        Basket basket = deployed(Basket.class);

        assertThatThrownBy(() -> basket.run(null)).isInstanceOf(EJBException.class);
        assertThatThrownBy(basket::add).isInstanceOf(NoSuchEJBException.class);
        assertThat(Events.take()).isEmpty();
    }

    @Test
    void idleSessionTimesOutByTheContainersClock() {
        Basket basket = deployed(Basket.class);
        container.clock().advance(Duration.ofMinutes(9));
        basket.add();
        container.clock().advance(Duration.ofMinutes(9));
        assertThat(Events.take()).isEmpty();

        container.clock().advance(Duration.ofMinutes(1));

        assertThat(Events.take()).containsExactly("destroyed with 1");
        assertThatThrownBy(basket::add).isInstanceOf(NoSuchEJBException.class).hasMessageEndingWith("timed out");
    }

    @Test
    void sessionInATransactionDoesNotTimeOut() {
        Basket basket = deployed(Basket.class);

        container.inTransaction(() -> {
            basket.add();
            container.clock().advance(Duration.ofHours(1));
        });

        assertThat(basket.add()).isEqualTo(2);
    }

    @Test
    void callsAreSerializedAndWaitAsLongAsTheirMethodSays() throws Exception {
        Basket basket = deployed(Basket.class);
        Gate gate = new Gate();
        Future<?> holder = Gate.inBackground(() -> basket.run(gate::pass));
        gate.awaitArrivals(1);
        Future<?> patient = Gate.inBackground(basket::add);

        assertThatThrownBy(basket::impatient).isExactlyInstanceOf(ConcurrentAccessException.class);
        assertThatThrownBy(basket::brief).isInstanceOf(ConcurrentAccessTimeoutException.class);
        assertThat(patient).isNotDone();

        gate.open();
        holder.get();
        patient.get();
        assertThat(basket.add()).isEqualTo(2);
    }

    @Test
    void sessionIsNotReentrant() {
        Basket basket = deployed(Basket.class);

        basket.run(() -> assertThatThrownBy(basket::add).isInstanceOf(IllegalLoopbackException.class));
    }

    @Test
    void transactionKeepsTheSessionToItself() {
        Basket basket = deployed(Basket.class);

        container.inTransaction(() -> {
            basket.add();
            assertThatThrownBy(basket::apart)
                    .isInstanceOf(EJBException.class)
                    .hasMessageContaining("outside the transaction");
            assertThatThrownBy(Gate.inBackground(basket::brief)::get)
                    .hasCauseInstanceOf(ConcurrentAccessTimeoutException.class);
        });

        assertThat(basket.add()).isEqualTo(2);
    }

    @Stateful
    public static class Ledger implements SessionSynchronization {
        @Resource
        SessionContext context;

        private boolean veto;

        public void book(boolean vetoLater) {
            veto = vetoLater;
            Events.add("book");
        }

        @Remove
        public void close() {}

        @Override
        public void afterBegin() {
            Events.add("afterBegin");
        }

        @Override
        public void beforeCompletion() {
            Events.add("beforeCompletion");
            if (veto) {
                context.setRollbackOnly();
            }
        }

        @Override
        public void afterCompletion(boolean committed) {
            Events.add("afterCompletion " + committed);
        }

        @PreDestroy
        void destroyed() {
            Events.add("destroyed");
        }
    }

    @Test
    void synchronizationSurroundsEachTransactionOnceAndRemovalWaitsForIt() {
        Ledger ledger = deployed(Ledger.class);

        container.inTransaction(() -> {
            ledger.book(false);
            ledger.book(false);
        });
        container.inTransaction(() -> {
            ledger.close();
            Events.add("closed");
        });

        assertThat(Events.take())
                .containsExactly(
                        "afterBegin",
                        "book",
                        "book",
                        "beforeCompletion",
                        "afterCompletion true",
                        "afterBegin",
                        "closed",
                        "destroyed");
    }

    @Test
    void beforeCompletionCanStillRollBack() {
        Ledger ledger = deployed(Ledger.class);

        assertThatThrownBy(() -> ledger.book(true)).isInstanceOf(EJBTransactionRolledbackException.class);
        assertThat(Events.take()).containsExactly("afterBegin", "book", "beforeCompletion", "afterCompletion false");
    }

    @Test
    void rollbackSkipsBeforeCompletion() {
        Ledger ledger = deployed(Ledger.class);

        container.inTransaction(() -> {
            Jndi.registry().setRollbackOnly();
            ledger.book(false);
        });

        assertThat(Events.take()).containsExactly("afterBegin", "book", "afterCompletion false");
    }

    @Stateful
    @RequestScoped
    public static class Visit {
        private int pages;

        public int turn() {
            return ++pages;
        }

        @Remove
        public void leave() {}

        @PreDestroy
        void destroyed() {
            Events.add("visit of " + pages);
        }
    }

    @Stateless
    public static class Site {
        @Inject
        Visit one;

        @Inject
        Visit same;

        public int browse() {
            one.turn();
            return same.turn();
        }

        public void leave() {
            assertThatThrownBy(one::leave).isInstanceOf(UnsupportedOperationException.class);
        }
    }

    @Test
    void scopedSessionIsSharedInItsContextAndEndsWithIt() {
        Site site = deployed(Site.class, Visit.class);

        assertThat(List.of(site.browse(), site.browse())).containsExactly(2, 2);
        assertThat(Events.take()).containsExactly("visit of 2", "visit of 2");
        site.leave();
    }

    @Stateful
    public static class Trip {
        @Inject
        Basket basket;

        @Remove
        public void end() {
            basket.add();
        }
    }

    @Test
    void dependentSessionEndsWithItsOwner() {
        deployed(Trip.class, Basket.class).end();

        assertThat(Events.take()).containsExactly("destroyed with 1");
    }
}
