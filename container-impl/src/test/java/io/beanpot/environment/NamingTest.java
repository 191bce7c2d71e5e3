package io.beanpot.environment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Jndi;
import jakarta.ejb.Local;
import jakarta.ejb.LocalBean;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Stateless;
import jakarta.ejb.TimerService;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.jms.ConnectionFactory;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.UserTransaction;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import javax.naming.CompositeName;
import javax.naming.Context;
import javax.naming.ContextNotEmptyException;
import javax.naming.InitialContext;
import javax.naming.NameAlreadyBoundException;
import javax.naming.NameClassPair;
import javax.naming.NameNotFoundException;
import javax.naming.NamingException;
import javax.naming.OperationNotSupportedException;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

@SuppressWarnings("BanJNDI") // The container's own names are what is under test.
public class NamingTest extends ContainerTest {
    public interface Finder {
        Object find(String name);
    }

    @Stateless
    public static class OneView implements Finder {
        @Override
        public Object find(String name) {
            return Jndi.lookup(name);
        }
    }

    @Stateless(name = "Renamed", mappedName = "ejb/two")
    @LocalBean
    @Local(Runnable.class)
    public static class TwoViews {
        public void run() {}
    }

    @Test
    void beanHasItsPortableNames() {
        Finder finder = deploy(OneView.class).bean(Finder.class);
        Object reference = finder.find("java:global/app/OneView");

        for (String prefix : List.of("java:global/app/", "java:app/app/", "java:module/")) {
            assertThat(finder.find(prefix + "OneView")).isEqualTo(reference);
            assertThat(finder.find(prefix + "OneView!" + Finder.class.getName()))
                    .isEqualTo(reference);
        }
        assertThat(finder.find("java:module/ModuleName")).isEqualTo("app");
    }

    @Test
    void beanWithSeveralViewsNeedsTheViewInItsName() {
        deploy(TwoViews.class);

        assertThat(Jndi.lookup("java:global/app/Renamed!java.lang.Runnable"))
                .isInstanceOf(Runnable.class)
                .isSameAs(Jndi.lookup("ejb/two!java.lang.Runnable"));
        assertThat(Jndi.lookup("java:global/app/Renamed!" + TwoViews.class.getName()))
                .isInstanceOf(TwoViews.class);
        assertThatThrownBy(() -> new InitialContext().lookup("java:global/app/Renamed"))
                .isInstanceOf(NameNotFoundException.class)
                .hasMessageContaining("The nearest names are", "java:global/app/Renamed!java.lang.Runnable");
    }

    @Test
    void moduleNamespaceHoldsOnlyItsOwnBeans() {
        Finder finder = deploy(module("one", OneView.class), module("two", TwoViews.class))
                .bean(Finder.class);

        assertThat(finder.find("java:app/two/Renamed!java.lang.Runnable")).isInstanceOf(Runnable.class);
        assertThatThrownBy(() -> finder.find("java:module/Renamed!java.lang.Runnable"))
                .hasRootCauseInstanceOf(NameNotFoundException.class);
    }

    @Test
    void subcontextsCanBeWalkedAndListed() throws NamingException {
        deploy(OneView.class);
        Context module = (Context) lookup("java:global", Context.class).lookup(new CompositeName("app"));

        assertThat(module.lookup("OneView")).isInstanceOf(Finder.class);
        assertThat(Collections.list(module.list("")))
                .extracting(NameClassPair::getName, NameClassPair::getClassName)
                .contains(tuple("OneView", Finder.class.getName()));
        assertThat(Collections.list(container.context().listBindings("java:global")))
                .singleElement()
                .extracting(javax.naming.Binding::getObject)
                .isInstanceOf(Context.class);
    }

    @Test
    void applicationCanBindGlobalNamesButNotItsEnvironment() throws NamingException {
        Finder finder = deploy(OneView.class).bean(Finder.class);
        Context context = new InitialContext();

        context.createSubcontext("config").bind("colour", "red");
        assertThatThrownBy(() -> context.bind("config/colour", "blue")).isInstanceOf(NameAlreadyBoundException.class);
        assertThatThrownBy(() -> context.destroySubcontext("config")).isInstanceOf(ContextNotEmptyException.class);
        context.rebind("config/colour", "green");
        context.rename("config/colour", "java:global/colour");

        assertThat(finder.find("java:global/colour")).isEqualTo("green");
        assertThatThrownBy(() -> context.lookup("config/colour")).isInstanceOf(NameNotFoundException.class);
        assertThatThrownBy(() -> context.bind("java:comp/env/colour", "red"))
                .isInstanceOf(OperationNotSupportedException.class);
    }

    @Test
    void standardObjectsAreBound() {
        Finder finder = deploy(OneView.class).bean(Finder.class);

        Map.of(
                        "BeanManager",
                        BeanManager.class,
                        "DefaultDataSource",
                        DataSource.class,
                        "DefaultJMSConnectionFactory",
                        ConnectionFactory.class,
                        "EJBContext",
                        SessionContext.class,
                        "TimerService",
                        TimerService.class,
                        "TransactionSynchronizationRegistry",
                        TransactionSynchronizationRegistry.class,
                        "Validator",
                        jakarta.validation.Validator.class)
                .forEach((name, type) ->
                        assertThat(finder.find("java:comp/" + name)).isInstanceOf(type));
        assertThat(Jndi.lookup("java:comp/UserTransaction")).isInstanceOf(UserTransaction.class);
        assertThatThrownBy(() -> finder.find("java:comp/UserTransaction"))
                .hasRootCauseInstanceOf(NameNotFoundException.class);
    }
}
