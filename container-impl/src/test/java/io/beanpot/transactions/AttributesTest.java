package io.beanpot.transactions;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static jakarta.ejb.TransactionAttributeType.NEVER;
import static jakarta.ejb.TransactionAttributeType.NOT_SUPPORTED;
import static jakarta.ejb.TransactionAttributeType.REQUIRES_NEW;
import static jakarta.ejb.TransactionAttributeType.SUPPORTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import jakarta.annotation.Resource;
import jakarta.ejb.EJBException;
import jakarta.ejb.EJBTransactionRequiredException;
import jakarta.ejb.EJBTransactionRolledbackException;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

public class AttributesTest extends ContainerTest {
    @Stateless
    public static class Attributes {
        public Object required() {
            return Jndi.transactionKey();
        }

        @TransactionAttribute(REQUIRES_NEW)
        public Object requiresNew() {
            return Jndi.transactionKey();
        }

        @TransactionAttribute(MANDATORY)
        public Object mandatory() {
            return Jndi.transactionKey();
        }

        @TransactionAttribute(SUPPORTS)
        public Object supports() {
            return Jndi.transactionKey();
        }

        @TransactionAttribute(NOT_SUPPORTED)
        public Object notSupported() {
            return Jndi.transactionKey();
        }

        @TransactionAttribute(NEVER)
        public Object never() {
            return Jndi.transactionKey();
        }
    }

    @Test
    void callerWithoutATransaction() {
        Attributes bean = deployed(Attributes.class);

        assertThat(bean.required()).isNotNull().isNotEqualTo(bean.required());
        assertThat(bean.requiresNew()).isNotNull();
        assertThat(new Object[] {bean.supports(), bean.notSupported(), bean.never()})
                .containsOnlyNulls();
        assertThatThrownBy(bean::mandatory).isInstanceOf(EJBTransactionRequiredException.class);
    }

    @Test
    void callerWithATransaction() {
        Attributes bean = deployed(Attributes.class);

        container.inTransaction(() -> {
            Object callers = Jndi.transactionKey();
            assertThat(List.of(bean.required(), bean.mandatory(), bean.supports()))
                    .containsOnly(callers);
            assertThat(bean.requiresNew()).isNotNull().isNotEqualTo(callers);
            assertThat(bean.notSupported()).isNull();
            assertThatThrownBy(bean::never).isExactlyInstanceOf(EJBException.class);
            assertThat(Jndi.transactionKey()).isEqualTo(callers);
            assertThat(Jndi.registry().getRollbackOnly()).isFalse();
        });
    }

    @TransactionAttribute(NOT_SUPPORTED)
    public static class Base {
        public Object inherited() {
            return Jndi.transactionKey();
        }

        @TransactionAttribute(NEVER)
        public Object overridden() {
            return null;
        }
    }

    @Stateless
    public static class Derived extends Base {
        @Override
        public Object overridden() {
            return Jndi.transactionKey();
        }
    }

    @Test
    void attributeComesFromTheClassThatDeclaresTheMethod() {
        Derived bean = deployed(Derived.class);

        assertThat(bean.inherited()).isNull();
        assertThat(bean.overridden()).isNotNull();
    }

    @Stateless
    public static class Doubter {
        @Resource
        SessionContext context;

        public String giveUp() {
            Jndi.watchTransaction();
            context.setRollbackOnly();
            return "rollback only: " + context.getRollbackOnly();
        }

        public void outlast() {
            await().pollInSameThread().until(context::getRollbackOnly);
        }
    }

    @Test
    void markedTransactionRollsBackAndTheResultStillArrives() {
        assertThat(deployed(Doubter.class).giveUp()).isEqualTo("rollback only: true");
        assertThat(Events.take()).containsExactly("rolled back");
    }

    @Test
    void transactionThatTimesOutFailsItsCall() {
        set("beanpot.transaction.timeout", "1s");

        assertThatThrownBy(deployed(Doubter.class)::outlast)
                .isInstanceOf(EJBTransactionRolledbackException.class)
                .hasMessageContaining("timed out");
        assertThat(Jndi.transactionKey()).isNull();
        container.close();
        assertThat(warnings.take()).isNotEmpty().allMatch(warning -> warning.startsWith("ARJUNA"));
    }

    @Test
    void inTransactionCommitsOrLetsTheExceptionThrough() {
        deploy(Doubter.class);

        container.inTransaction(Jndi::watchTransaction);
        assertThatThrownBy(() -> container.inTransaction(() -> {
                    Jndi.watchTransaction();
                    throw new IOException("checked");
                }))
                .isExactlyInstanceOf(IOException.class);

        assertThat(Events.take()).containsExactly("committed", "rolled back");
    }
}
