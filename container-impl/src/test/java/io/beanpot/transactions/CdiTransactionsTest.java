package io.beanpot.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.Action;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.ejb.EJB;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.ContextNotActiveException;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import jakarta.transaction.Status;
import jakarta.transaction.SystemException;
import jakarta.transaction.TransactionScoped;
import jakarta.transaction.Transactional;
import jakarta.transaction.TransactionalException;
import jakarta.transaction.UserTransaction;
import java.io.IOException;
import java.io.Serializable;
import org.junit.jupiter.api.Test;

public class CdiTransactionsTest extends ContainerTest {

    @ApplicationScoped
    public static class Service {
        @Inject
        UserTransaction transaction;

        @Transactional
        public void run(Action<Exception> body) throws Exception {
            Jndi.watchTransaction();
            body.run();
        }

        @Transactional(Transactional.TxType.MANDATORY)
        public void join() {}

        @Transactional
        public int demarcate() throws SystemException {
            return transaction.getStatus();
        }
    }

    @Test
    void transactionalRollsBackOnUncheckedExceptionsOnly() {
        Service service = deployed(Service.class);

        assertThatThrownBy(() -> service.run(() -> {
                    throw new IOException();
                }))
                .isInstanceOf(IOException.class);
        assertThatIllegalStateException()
                .isThrownBy(() -> service.run(() -> {
                    throw new IllegalStateException();
                }));

        assertThat(Events.take()).containsExactly("committed", "rolled back");
    }

    @Test
    void transactionalEnforcesItsTypeAndForbidsUserTransaction() {
        Service service = deployed(Service.class);

        assertThatThrownBy(service::join).isInstanceOf(TransactionalException.class);
        container.inTransaction(service::join);
        assertThatIllegalStateException().isThrownBy(service::demarcate);
    }

    @TransactionScoped
    public static class Notes implements Serializable {
        private int count;

        public int add() {
            return ++count;
        }

        @PreDestroy
        void destroyed() {
            Events.add("destroyed with " + count);
        }

        static void begun(@Observes @Initialized(TransactionScoped.class) Object event) {
            Events.add("begun");
        }
    }

    @Stateless
    public static class Writer {
        @Inject
        Notes notes;

        @EJB
        Writer self;

        public void write() {
            notes.add();
            self.writeApart();
            notes.add();
        }

        @TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
        public void writeApart() {
            notes.add();
        }
    }

    @Test
    void eachTransactionHasItsOwnScope() {
        deployed(Writer.class, Notes.class).write();

        assertThat(Events.take()).containsExactly("begun", "begun", "destroyed with 1", "destroyed with 2");
        assertThatThrownBy(container.bean(Notes.class)::add).isInstanceOf(ContextNotActiveException.class);
    }

    @ApplicationScoped
    public static class Objector {
        void begun(@Observes @Initialized(TransactionScoped.class) Object event) {
            throw new IllegalStateException("not now");
        }
    }

    @Test
    void observerThatFailsABeginningLeavesNoTransaction() throws SystemException {
        Service service = deployed(Service.class, Objector.class);
        UserTransaction transaction = container.bean(UserTransaction.class);

        assertThatThrownBy(transaction::begin).hasMessage("not now");
        assertThat(transaction.getStatus()).isEqualTo(Status.STATUS_NO_TRANSACTION);
        assertThatThrownBy(() -> service.run(() -> {})).hasMessage("not now");
        assertThat(transaction.getStatus()).isEqualTo(Status.STATUS_NO_TRANSACTION);
        assertThatThrownBy(() -> container.inTransaction(() -> {})).hasMessage("not now");
        assertThat(transaction.getStatus()).isEqualTo(Status.STATUS_NO_TRANSACTION);
    }

    @Stateless
    public static class Sales {
        @Inject
        Event<Integer> sold;

        public void sell(boolean cancel) {
            sold.fire(1);
            Events.add("fired");
            if (cancel) {
                Jndi.registry().setRollbackOnly();
            }
        }
    }

    @Stateless
    public static class Observer {
        public void before(@Observes(during = TransactionPhase.BEFORE_COMPLETION) Integer sale) {
            Events.add("before");
        }

        @TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
        public void success(@Observes(during = TransactionPhase.AFTER_SUCCESS) Integer sale) {
            Events.add("success");
            Jndi.watchTransaction();
        }

        public void failure(@Observes(during = TransactionPhase.AFTER_FAILURE) Integer sale) {
            Events.add("failure");
        }
    }

    @Test
    void observersHearOfTheOutcomeAndMayUseTransactionsOfTheirOwn() {
        Sales sales = deployed(Sales.class, Observer.class);

        sales.sell(false);
        assertThat(Events.take()).containsExactly("fired", "before", "success", "committed");

        sales.sell(true);
        assertThat(Events.take()).containsExactly("fired", "failure");
    }

    public static class Watched {
        @PreDestroy
        void destroyed() {
            Events.add(getClass().getSimpleName() + " in a transaction: " + (Jndi.transactionKey() != null));
        }

        public void touch() {}
    }

    @Singleton
    public static class Single extends Watched {}

    @Stateful
    public static class Session extends Watched {
        @PostConstruct
        @TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
        void created() {
            Jndi.watchTransaction();
        }
    }

    @Test
    void lifecycleCallbacksHaveATransactionInSingletonsAndWhereAStatefulBeanAsks() {
        deployed(Single.class, Session.class).touch();
        container.bean(Session.class).touch();
        container.close();

        assertThat(Events.take())
                .containsExactly("committed", "Session in a transaction: false", "Single in a transaction: true");
    }
}
