package io.beanpot.beans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.ejb.AfterBegin;
import jakarta.ejb.AfterCompletion;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

public class AllowedOperationsTest extends ContainerTest {

    /** Notes what its context allows in each phase of its life. */
    public static class Asker {
        private SessionContext context;

        @Resource
        void setContext(SessionContext given) {
            context = given;
            ask("injection");
        }

        @PostConstruct
        void created() {
            ask("created");
        }

        public void work() {
            ask("business");
        }

        @TransactionAttribute(TransactionAttributeType.SUPPORTS)
        public void support() {
            ask("supports");
        }

        void ask(String phase) {
            Map<String, Runnable> operations = new LinkedHashMap<>();
            operations.put("lookup", () -> context.lookup("java:module/ModuleName"));
            operations.put("self", () -> context.getBusinessObject(getClass()));
            operations.put("caller", context::getCallerPrincipal);
            operations.put("view", context::getInvokedBusinessInterface);
            operations.put("rollback", context::getRollbackOnly);
            operations.put("demarcate", context::getUserTransaction);
            operations.put("timers", () -> context.getTimerService().getTimers());
            operations.put("cancelled", context::wasCancelCalled);
            operations.values().removeIf(operation -> catchThrowable(operation::run) instanceof IllegalStateException);
            Events.add(phase + ": " + String.join(" ", operations.keySet()));
        }
    }

    @Stateless
    public static class Pooled extends Asker {}

    @Singleton
    public static class Single extends Asker {}

    @Stateful
    public static class Conversational extends Asker {
        @AfterBegin
        void begun() {
            ask("afterBegin");
        }

        @AfterCompletion
        void ended(boolean committed) {
            ask("afterCompletion");
        }
    }

    @Stateless
    @TransactionManagement(TransactionManagementType.BEAN)
    public static class Demarcating extends Asker {}

    @Test
    void stateless() {
        Asker bean = deployed(Pooled.class);
        bean.work();
        container.inTransaction(bean::support);

        assertThat(Events.take())
                .containsExactly(
                        "injection: lookup",
                        "created: lookup self",
                        "business: lookup self caller view rollback timers",
                        "supports: lookup self caller view timers");
    }

    @Test
    void singleton() {
        deployed(Single.class).work();

        assertThat(Events.take())
                .containsExactly(
                        "injection: lookup",
                        "created: lookup self rollback timers",
                        "business: lookup self caller view rollback timers");
    }

    @Test
    void stateful() {
        deployed(Conversational.class).work();

        assertThat(Events.take())
                .containsExactly(
                        "injection: lookup",
                        "created: lookup self caller",
                        "afterBegin: lookup self caller rollback",
                        "business: lookup self caller view rollback",
                        "afterCompletion: lookup self caller");
    }

    @Test
    void beanManagedTransactions() {
        deployed(Demarcating.class).work();

        assertThat(Events.take())
                .containsExactly(
                        "injection: lookup",
                        "created: lookup self demarcate",
                        "business: lookup self caller view demarcate timers");
    }
}
