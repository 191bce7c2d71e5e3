package io.beanpot.beans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Priority;
import jakarta.annotation.Resource;
import jakarta.decorator.Decorator;
import jakarta.decorator.Delegate;
import jakarta.ejb.EJB;
import jakarta.ejb.NoSuchEJBException;
import jakarta.ejb.PostActivate;
import jakarta.ejb.PrePassivate;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptors;
import jakarta.interceptor.InvocationContext;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

public class PassivationTest extends ContainerTest {

    @Stateless
    public static class Prices {
        public int of(String item) {
            return item.length();
        }
    }

    @ApplicationScoped
    public static class Tax {
        public int rate() {
            return 2;
        }
    }

    public static class Counter implements Serializable {
        private int calls;

        @AroundInvoke
        Object count(InvocationContext call) throws Exception {
            Events.add("call " + ++calls);
            return call.proceed();
        }

        @PrePassivate
        void passivating(InvocationContext call) throws Exception {
            Events.add("interceptor passivates");
            call.proceed();
        }
    }

    @Stateful
    @Interceptors(Counter.class)
    public static class Cart implements Serializable {
        private final List<Object> items = new ArrayList<>();
        private transient String cache = "warm";

        @EJB
        Prices prices;

        @Inject
        Tax tax;

        @Inject
        BeanManager manager;

        @Inject
        Event<String> events;

        @Resource
        SessionContext context;

        @Resource
        DataSource database;

        @Resource
        ManagedExecutorService executor;

        public void add(Object item) {
            items.add(item);
        }

        public String describe() {
            events.fire("described");
            return items + " " + cache + " " + prices.of("tea") * tax.rate() + " " + context.getCallerPrincipal() + " "
                    + manager.getBeans(Tax.class).size() + " " + (database != null && executor != null);
        }

        @PrePassivate
        void passivating() {
            Events.add("passivated");
        }

        @PostActivate
        void activated() {
            Events.add("activated");
        }

        @PreDestroy
        void destroyed() {
            Events.add("destroyed");
        }
    }

    private Cart cart() {
        set("beanpot.stateful.passivate-after", "1m");
        return deployed(Cart.class, Prices.class, Tax.class);
    }

    @Test
    void stateIsSerializedAndContainerReferencesSurvive() {
        Cart cart = cart();
        StringBuilder item = new StringBuilder("tea");
        cart.add(item);

        container.clock().advance(Duration.ofMinutes(1));
        item.append(", changed since");

        assertThat(cart.describe()).isEqualTo("[tea] null 6 anonymous 1 true");
        assertThat(Events.take())
                .containsExactly("call 1", "interceptor passivates", "passivated", "activated", "call 2");
    }

    @Test
    void stateThatCannotBeSerializedEndsTheSessionWithTheReason() {
        Cart cart = cart();
        cart.add(Thread.currentThread());

        container.clock().advance(Duration.ofMinutes(1));

        assertThat(warnings.take()).singleElement().asString().contains("Cart could not be passivated");
        assertThatThrownBy(cart::describe)
                .isInstanceOf(NoSuchEJBException.class)
                .hasMessageContaining("java.lang.Thread");
    }

    @Test
    void passivatedSessionTimesOutWithoutBeingWoken() {
        set("beanpot.stateful.timeout", "5m");
        Cart cart = cart();

        container.clock().advance(Duration.ofMinutes(5));

        assertThat(Events.take()).containsExactly("interceptor passivates", "passivated");
        assertThatThrownBy(cart::describe).isInstanceOf(NoSuchEJBException.class);
    }

    public interface Tally {
        String next();
    }

    @Stateful
    public static class PlainTally implements Tally {
        private int count;
        private transient boolean original = true;

        @Override
        public String next() {
            return ++count + (original ? " original" : " restored");
        }
    }

    @Stateful(passivationCapable = false)
    public static class Pinned extends PlainTally {}

    @Decorator
    @Priority(1)
    public static class Loud implements Tally, Serializable {
        @Inject
        @Delegate
        Tally tally;

        @Override
        public String next() {
            return tally.next() + "!";
        }
    }

    @Test
    void beanNeedNotBeSerializableItselfAndMayOptOut() {
        set("beanpot.stateful.max-active", "0");
        Pinned pinned = deployed(Pinned.class, PlainTally.class);
        Tally tally = container.bean(Tally.class);

        assertThat(List.of(tally.next(), tally.next())).containsExactly("1 restored", "2 restored");
        assertThat(List.of(pinned.next(), pinned.next())).containsExactly("1 original", "2 original");
    }

    @Test
    void decoratorsSurvive() {
        set("beanpot.stateful.max-active", "0");
        Tally tally = deploy(PlainTally.class, Loud.class).bean(Tally.class);

        assertThat(List.of(tally.next(), tally.next())).containsExactly("1 restored!", "2 restored!");
    }

    @Test
    void longestIdleSessionMakesRoom() {
        set("beanpot.stateful.max-active", "1");
        Tally first = deploy(PlainTally.class).bean(Tally.class);
        assertThat(first.next()).isEqualTo("1 original");

        assertThat(container.bean(Tally.class).next()).isEqualTo("1 original");
        assertThat(first.next()).isEqualTo("2 restored");
    }
}
