package io.beanpot.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import jakarta.annotation.Resource;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.EJB;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptors;
import jakarta.interceptor.InvocationContext;
import jakarta.transaction.Status;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import jakarta.transaction.UserTransaction;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import javax.naming.OperationNotSupportedException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What breaks a rule and still deploys on servers works with one warning, and is refused by a strict container. */
@SuppressWarnings("unused")
public class ToleranceTest extends ContainerTest {

    public interface Stock {
        String place();
    }

    @Stateless
    public static class Cellar implements Stock {
        @Override
        public String place() {
            return "cellar";
        }
    }

    @Stateless
    public static class Attic implements Stock {
        @Override
        public String place() {
            return "attic";
        }
    }

    @Stateless
    public static class Shared {
        @EJB
        static Stock stock;

        public String place() {
            return stock.place();
        }
    }

    @Test
    void staticFieldIsInjected() {
        assertThat(deployed(Shared.class, Cellar.class).place()).isEqualTo("cellar");
        assertThat(warnings.take()).singleElement().asString().contains("Shared.stock", "since it is static");
    }

    @Stateless
    public static class ByName {
        @EJB(name = "Attic")
        Stock stock;

        public String place() {
            return stock.place();
        }
    }

    @Test
    void nameOfAnAmbiguousReferenceChoosesTheBean() {
        assertThat(deployed(ByName.class, Cellar.class, Attic.class).place()).isEqualTo("attic");
        assertThat(warnings.take()).singleElement().asString().contains("Write beanName = \"Attic\"");
    }

    @Stateless
    public static class Upload {
        @Asynchronous
        public void send() throws IOException {
            throw new IOException("no line");
        }
    }

    @Test
    void checkedExceptionOfAVoidAsynchronousMethodIsABackgroundFailure() throws IOException {
        deployed(Upload.class).send();

        assertThat(container.takeBackgroundFailures())
                .singleElement()
                .asString()
                .contains("no line");
        assertThat(warnings.take()).first().asString().contains("must not declare checked exceptions");
    }

    public static class Shouting {
        @AroundInvoke
        Object shout(InvocationContext call) throws Exception {
            return call.proceed() + "!";
        }
    }

    @Interceptors(Shouting.class)
    public abstract static class Loud {}

    @Stateless
    public static class Heir extends Loud {
        public String say() {
            return "hello";
        }
    }

    @Test
    void interceptorsOfASuperclassAreIgnoredWithAWarning() {
        assertThat(deployed(Heir.class).say()).isEqualTo("hello");
        assertThat(warnings.take()).singleElement().asString().contains("Loud: @Interceptors on a superclass");
    }

    @Singleton
    public static class Nightly {
        @Schedule(hour = "*")
        @TransactionAttribute(TransactionAttributeType.SUPPORTS)
        int run() throws IOException {
            Events.add("ran");
            return 1;
        }
    }

    @Test
    void timeoutMethodRunsWhateverItReturnsAndDeclares() {
        deploy(Nightly.class).clock().advance(Duration.ofHours(1));

        assertThat(Events.take()).contains("ran");
        assertThat(warnings.take()).hasSize(3);
    }

    @Stateless
    @Transactional
    public static class Doubly {
        @Resource
        TransactionSynchronizationRegistry transactions;

        public int status() {
            return transactions.getTransactionStatus();
        }
    }

    @Test
    void transactionalOnAnEnterpriseBeanRunsInItsTransaction() {
        assertThat(deployed(Doubly.class).status()).isEqualTo(Status.STATUS_ACTIVE);
        assertThat(warnings.take()).singleElement().asString().contains("Use @TransactionAttribute");
    }

    @Stateless
    public static class Hopeful {
        @Resource
        UserTransaction transaction;

        public void begin() throws Exception {
            transaction.begin();
        }
    }

    @Test
    void userTransactionOfAContainerManagedBeanFailsWhenUsed() {
        Hopeful bean = deployed(Hopeful.class);
        assertThat(warnings.take()).singleElement().asString().contains("gets no UserTransaction");

        assertThatThrownBy(bean::begin).hasRootCauseInstanceOf(IllegalStateException.class);
        warnings.take();
    }

    @ParameterizedTest
    @ValueSource(classes = {ByName.class, Upload.class, Heir.class, Doubly.class, Hopeful.class})
    void strictContainerRefusesIt(Class<?> bean) {
        set("beanpot.strict", "true");

        assertThat(problemsOf(bean, Cellar.class, Attic.class)).hasSize(1);
    }

    @Test
    @SuppressWarnings("BanJNDI") // The container's own names.
    void applicationNamespaceIsReadOnlyOnlyWhenStrict() throws Exception {
        deploy().context().bind("java:app/colour", "red");
        assertThat(lookup("java:app/colour", String.class)).isEqualTo("red");

        set("beanpot.strict", "true");
        javax.naming.Context names = deploy().context();
        javax.naming.Context application = (javax.naming.Context) names.lookup("java:app");

        assertThat(List.<ThrowingCallable>of(
                        () -> names.bind("java:app/colour", "red"),
                        () -> names.rebind("java:app/colour", "red"),
                        () -> names.unbind("java:app/colour"),
                        () -> names.rename("java:app/colour", "java:global/colour"),
                        () -> names.createSubcontext("java:app/paint"),
                        () -> names.destroySubcontext("java:app/paint"),
                        () -> application.bind("colour", "red")))
                .allSatisfy(change -> assertThatThrownBy(change).isInstanceOf(OperationNotSupportedException.class));
    }
}
