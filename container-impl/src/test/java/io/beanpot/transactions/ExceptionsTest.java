package io.beanpot.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import jakarta.ejb.ApplicationException;
import jakarta.ejb.EJBException;
import jakarta.ejb.EJBTransactionRolledbackException;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.transaction.Synchronization;
import java.rmi.RemoteException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

public class ExceptionsTest extends ContainerTest {
    public static class Checked extends Exception {}

    @ApplicationException(rollback = true)
    public static class CheckedRollback extends Exception {}

    @ApplicationException
    public static class Unchecked extends RuntimeException {}

    @ApplicationException(rollback = true)
    public static class Rollback extends RuntimeException {}

    public static class InheritsRollback extends Rollback {}

    @ApplicationException(inherited = false)
    public static class Uninherited extends InheritsRollback {}

    public static class BelowUninherited extends Uninherited {}

    @Stateless
    public static class Thrower {
        public void inTransaction(Throwable failure) throws Throwable {
            Jndi.watchTransaction();
            throw failure;
        }

        @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
        public void withoutTransaction(Throwable failure) throws Throwable {
            throw failure;
        }

        public void failAtCommit() {
            Jndi.registry().registerInterposedSynchronization(new Synchronization() {
                @Override
                public void beforeCompletion() {
                    throw new IllegalStateException("too late");
                }

                @Override
                public void afterCompletion(int status) {}
            });
        }
    }

    static Stream<Arguments> applicationExceptions() {
        return Stream.of(
                Arguments.of(new Checked(), "committed"),
                Arguments.of(new Unchecked(), "committed"),
                Arguments.of(new Uninherited(), "committed"),
                Arguments.of(new CheckedRollback(), "rolled back"),
                Arguments.of(new Rollback(), "rolled back"),
                Arguments.of(new InheritsRollback(), "rolled back"));
    }

    static Stream<Throwable> systemExceptions() {
        return Stream.of(
                new IllegalStateException(), new AssertionError(), new RemoteException(), new BelowUninherited());
    }

    @ParameterizedTest
    @MethodSource("applicationExceptions")
    void applicationExceptionReachesTheCallerAsItIs(Exception failure, String outcome) {
        Thrower bean = deployed(Thrower.class);

        assertThatThrownBy(() -> bean.inTransaction(failure)).isSameAs(failure);
        container.inTransaction(
                () -> assertThatThrownBy(() -> bean.inTransaction(failure)).isSameAs(failure));
        assertThatThrownBy(() -> bean.withoutTransaction(failure)).isSameAs(failure);

        assertThat(Events.take()).containsExactly(outcome, outcome);
    }

    @ParameterizedTest
    @MethodSource("systemExceptions")
    void systemExceptionIsWrappedAndRollsBack(Throwable failure) {
        Thrower bean = deployed(Thrower.class);

        assertThatThrownBy(() -> bean.inTransaction(failure))
                .isExactlyInstanceOf(EJBException.class)
                .cause()
                .isSameAs(failure);
        container.inTransaction(() -> assertThatThrownBy(() -> bean.inTransaction(failure))
                .isExactlyInstanceOf(EJBTransactionRolledbackException.class)
                .cause()
                .isSameAs(failure));
        assertThat(Events.take()).containsExactly("rolled back", "rolled back");

        container.inTransaction(() -> {
            Jndi.watchTransaction();
            assertThatThrownBy(() -> bean.withoutTransaction(failure))
                    .isExactlyInstanceOf(EJBException.class)
                    .cause()
                    .isSameAs(failure);
        });
        assertThat(Events.take()).containsExactly("committed");
    }

    @Test
    void ejbExceptionIsNotWrappedAgain() {
        EJBException failure = new EJBException("own");
        Thrower bean = deployed(Thrower.class);

        assertThatThrownBy(() -> bean.inTransaction(failure)).isSameAs(failure);
    }

    @Test
    void failedCommitNamesItsReason() {
        assertThatThrownBy(deployed(Thrower.class)::failAtCommit)
                .isInstanceOf(EJBTransactionRolledbackException.class)
                .hasMessageContaining("too late")
                .hasRootCauseMessage("too late");
        assertThat(warnings.take()).allMatch(warning -> warning.contains("too late"));
    }
}
