package io.beanpot.beans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.ejb.AfterCompletion;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.BeforeCompletion;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.ejb.NoSuchEJBException;
import jakarta.ejb.PostActivate;
import jakarta.ejb.Remove;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.event.Observes;
import java.io.Serializable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/** What becomes of a bean, its caller and its transaction when the container's own call of the bean fails. */
public class FailingCallbacksTest extends ContainerTest {
    @Stateful
    public static class Fragile implements Serializable {
        private String breaksIn = "";

        public void breakIn(String callback) {
            breaksIn = callback;
            Jndi.watchTransaction();
        }

        @Remove
        public void remove() {}

        @BeforeCompletion
        void beforeCompletion() {
            reach("beforeCompletion");
        }

        @AfterCompletion
        void afterCompletion(boolean committed) {
            reach("afterCompletion");
        }

        @PostActivate
        void activated() {
            reach("activation");
        }

        @PreDestroy
        void destroyed() {
            Events.add("destroyed");
            reach("destruction");
        }

        private void reach(String callback) {
            if (callback.equals(breaksIn)) {
                throw new IllegalStateException("broken in " + callback);
            }
        }
    }

    @Test
    void failureBeforeCompletionRollsBackAndDiscardsTheSession() {
        Fragile fragile = deployed(Fragile.class);

        assertThatThrownBy(() -> fragile.breakIn("beforeCompletion"))
                .isInstanceOf(EJBException.class)
                .hasStackTraceContaining("broken in beforeCompletion");

        assertThatThrownBy(fragile::remove)
                .isInstanceOf(NoSuchEJBException.class)
                .hasMessageContaining("beforeCompletion");
        assertThat(Events.take()).containsExactly("rolled back");
        assertThat(warnings.take()).allMatch(warning -> warning.contains("beforeCompletion"));
    }

    @Test
    void failureAfterCompletionKeepsTheCommitAndDiscardsTheSession() {
        Fragile fragile = deployed(Fragile.class);

        fragile.breakIn("afterCompletion");

        assertThatThrownBy(fragile::remove).isInstanceOf(NoSuchEJBException.class);
        assertThat(Events.take()).containsExactly("committed");
        assertThat(warnings.take()).singleElement().asString().contains("broken in afterCompletion");
    }

    @Test
    void failureOnActivationDiscardsTheSession() {
        Fragile fragile = deployed(Fragile.class);
        fragile.breakIn("activation");
        container.faults().passivateStatefulBeans();

        assertThatThrownBy(fragile::remove)
                .isInstanceOf(EJBException.class)
                .hasStackTraceContaining("broken in activation");

        assertThatThrownBy(fragile::remove).isInstanceOf(NoSuchEJBException.class);
        assertThat(Events.take()).containsExactly("committed");
    }

    @Test
    void failureOnDestructionIsLoggedAndDoesNotReachTheCaller() {
        deploy(Fragile.class);
        Fragile fragile = lookup("java:global/app/Fragile", Fragile.class);
        fragile.breakIn("destruction");

        fragile.remove();

        assertThat(Events.take()).containsExactly("committed", "destroyed");
        assertThat(warnings.take()).singleElement().asString().contains("@PreDestroy", "broken in destruction");
    }

    @Singleton
    public static class Impatient {
        @EJB
        Impatient self;

        @PostConstruct
        void start() {
            self.work();
        }

        public void work() {}
    }

    @Test
    void singletonThatIsCalledFromItsOwnInitializationSaysSo() {
        assertThatThrownBy(deployed(Impatient.class)::work)
                .isInstanceOf(NoSuchEJBException.class)
                .hasStackTraceContaining("Move that call out of @PostConstruct");
    }

    @ApplicationScoped
    public static class Objector {
        void started(@Observes @Initialized(ApplicationScoped.class) Object event) {
            throw new IllegalStateException("not today");
        }
    }

    @Test
    void observerThatFailsTheStartFailsTheDeployment() {
        assertThat(problemsOf(Objector.class)).singleElement().asString().contains("observer", "not today");
    }

    @Stateless
    public static class Courier {
        @Asynchronous
        public Future<String> fail(Throwable failure) {
            return CompletableFuture.failedFuture(failure);
        }
    }

    @Test
    void failedFutureOfAnAsynchronousMethodFailsTheCallersFuture() {
        Courier courier = deployed(Courier.class);

        assertThatThrownBy(courier.fail(new IllegalStateException("lost"))::get)
                .cause()
                .hasMessage("lost");
        assertThatThrownBy(courier.fail(new AssertionError("worse"))::get)
                .cause()
                .isInstanceOf(EJBException.class)
                .hasRootCauseMessage("worse");
    }
}
