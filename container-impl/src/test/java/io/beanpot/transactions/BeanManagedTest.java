package io.beanpot.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.arjuna.ats.arjuna.coordinator.TransactionReaper;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.EJBException;
import jakarta.ejb.Remove;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.UserTransaction;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

public class BeanManagedTest extends ContainerTest {
    public interface Script {
        void run(UserTransaction transaction) throws Exception;
    }

    public static class Runner {
        @Resource
        UserTransaction transaction;

        public void run(Script script) throws Exception {
            script.run(transaction);
        }

        @PreDestroy
        void destroyed() {
            Events.add("destroyed");
        }
    }

    @Stateless
    @TransactionManagement(TransactionManagementType.BEAN)
    public static class StatelessRunner extends Runner {}

    @Singleton
    @TransactionManagement(TransactionManagementType.BEAN)
    public static class SingletonRunner extends Runner {}

    @Stateful
    @TransactionManagement(TransactionManagementType.BEAN)
    public static class StatefulRunner extends Runner {
        @Remove
        public void done() {}
    }

    private static final Script BEGIN = transaction -> {
        transaction.begin();
        Jndi.watchTransaction();
    };

    @Test
    void beanDemarcatesWithTheCallersTransactionSuspended() throws Exception {
        Runner bean = deployed(StatelessRunner.class);

        container.inTransaction(() -> {
            Object callers = Jndi.transactionKey();
            bean.run(transaction -> {
                assertThat(transaction.getStatus()).isEqualTo(Status.STATUS_NO_TRANSACTION);
                BEGIN.run(transaction);
                assertThatThrownBy(transaction::begin).isInstanceOf(NotSupportedException.class);
                transaction.commit();
                BEGIN.run(transaction);
                transaction.setRollbackOnly();
                assertThatThrownBy(transaction::commit).isInstanceOf(RollbackException.class);
            });
            assertThat(Jndi.transactionKey()).isEqualTo(callers);
        });

        assertThat(Events.take()).containsExactly("committed", "rolled back");
    }

    @Test
    void transactionLeftOpenIsRolledBackAndOnlyASingletonSurvivesIt() {
        deploy(StatelessRunner.class, SingletonRunner.class);

        for (Runner bean : List.of(container.bean(StatelessRunner.class), container.bean(SingletonRunner.class))) {
            assertThatThrownBy(() -> bean.run(BEGIN))
                    .isInstanceOf(EJBException.class)
                    .hasMessageContaining("still open");
        }
        container.close();

        assertThat(Events.take()).containsExactly("rolled back", "rolled back", "destroyed");
    }

    @Test
    void systemExceptionRollsBackTheOpenTransaction() {
        Runner bean = deployed(StatefulRunner.class);

        assertThatThrownBy(() -> bean.run(transaction -> {
                    BEGIN.run(transaction);
                    throw new IllegalStateException();
                }))
                .isExactlyInstanceOf(EJBException.class);

        assertThat(Events.take()).containsExactly("rolled back");
    }

    @Test
    void statefulBeanKeepsItsTransactionBetweenCalls() throws Exception {
        Runner bean = deployed(StatefulRunner.class);

        bean.run(BEGIN);
        assertThat(Jndi.transactionKey()).isNull();
        assertThatThrownBy(() -> bean.run(transaction -> {
                    throw new IOException("an application exception");
                }))
                .isInstanceOf(IOException.class);
        bean.run(UserTransaction::commit);

        assertThat(Events.take()).containsExactly("committed");
    }

    @Test
    void statefulBeanThatEndsWithAnOpenTransactionHasItRolledBack() throws Exception {
        StatefulRunner bean = deployed(StatefulRunner.class);

        bean.run(BEGIN);
        bean.done();

        assertThat(Events.take()).containsExactly("rolled back", "destroyed");
        assertThat(warnings.take()).singleElement().asString().contains("still open");
    }

    @Test
    void beanSetsItsOwnTimeout() throws Exception {
        deployed(StatelessRunner.class).run(transaction -> {
            transaction.setTransactionTimeout(1);
            transaction.begin();
            await().pollInSameThread().until(() -> transaction.getStatus() == Status.STATUS_ROLLEDBACK);
            assertThatThrownBy(transaction::commit).isInstanceOf(RollbackException.class);
        });

        container.close();
        assertThat(warnings.take()).allMatch(warning -> warning.startsWith("ARJUNA"));
    }

    @Stateless
    public static class ContainerManaged {
        public void run(Runnable body) {
            body.run();
        }
    }

    @Test
    void userTransactionServesClientsButNotContainerManagedBeans() throws Exception {
        ContainerManaged bean = deployed(ContainerManaged.class);
        UserTransaction transaction = container.bean(UserTransaction.class);

        transaction.begin();
        bean.run(() -> {
            Jndi.watchTransaction();
            assertThatIllegalStateException().isThrownBy(transaction::commit);
        });
        assertThat(Events.take()).isEmpty();
        transaction.commit();

        assertThat(Events.take()).containsExactly("committed");
    }

    /** Narayana makes its reaper under the lock of that class, and shows it to other threads before it is ready. */
    @Test
    @SuppressWarnings("LockOnNonEnclosingClassLiteral")
    void firstTransactionWaitsForAThreadThatIsMakingTheReaper() throws InterruptedException {
        deploy();
        Thread first = new Thread(() -> container.inTransaction(() -> Events.add("begun")));
        synchronized (TransactionReaper.class) {
            TransactionReaper.instantiate();
            first.start();
            await().until(() -> first.getState() == Thread.State.BLOCKED || !first.isAlive());
            assertThat(Events.take()).isEmpty();
        }
        first.join();
        assertThat(Events.take()).containsExactly("begun");
    }
}
