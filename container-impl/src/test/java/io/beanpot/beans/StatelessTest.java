package io.beanpot.beans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Gate;
import io.beanpot.support.Jndi;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.ejb.EJBException;
import jakarta.ejb.Stateless;
import jakarta.enterprise.inject.spi.BeanManager;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

public class StatelessTest extends ContainerTest {
    @Stateless
    public static class Worker {
        @PostConstruct
        void created() {
            Events.add("created" + (Jndi.transactionKey() == null ? "" : " in a transaction"));
        }

        @PreDestroy
        void destroyed() {
            Events.add("destroyed");
        }

        public Object instance() {
            return this;
        }

        public void run(Runnable body) {
            body.run();
        }
    }

    @Test
    void instanceIsCreatedOutsideTheCallersTransactionReusedAndDestroyed() {
        Worker worker = deployed(Worker.class);

        Object first = container.inTransaction(worker::instance);
        assertThat(worker.instance()).isSameAs(first).isNotSameAs(worker);
        container.close();

        assertThat(Events.take()).containsExactly("created", "destroyed");
    }

    @Test
    void concurrentCallsGetTheirOwnInstancesAndTheSurplusIsDestroyed() throws Exception {
        set("beanpot.stateless.pool-size", "1");
        Worker worker = deployed(Worker.class);
        Gate gate = new Gate();

        CompletableFuture<?>[] calls = Stream.generate(() -> Gate.inBackground(() -> worker.run(gate::pass)))
                .limit(3)
                .toArray(CompletableFuture<?>[]::new);
        gate.awaitArrivals(3);
        gate.open();
        CompletableFuture.allOf(calls).get();

        assertThat(Events.take()).containsExactly("created", "created", "created", "destroyed", "destroyed");
    }

    @Test
    void instanceThatThrewASystemExceptionIsDiscardedWithoutACallback() {
        Worker worker = deployed(Worker.class);
        Object first = worker.instance();

        assertThatThrownBy(() -> worker.run(() -> {
                    throw new IllegalStateException();
                }))
                .isInstanceOf(EJBException.class);

        assertThat(worker.instance()).isNotSameAs(first);
        assertThat(Events.take()).containsExactly("created", "created");
    }

    @Test
    void cdiSeesASessionBean() {
        deploy(Worker.class);
        BeanManager manager = container.bean(BeanManager.class);

        assertThat(manager.resolve(manager.getBeans(Worker.class)))
                .hasToString("Session bean [" + Worker.class
                        + " with qualifiers [@Any @Default]; local interfaces are [Worker]");
    }

    @Stateless
    public static class Unbuildable {
        @PostConstruct
        void fail() {
            throw new IllegalStateException("no parts");
        }

        public void use() {}
    }

    @Test
    void failingPostConstructReachesTheCaller() {
        assertThatThrownBy(deployed(Unbuildable.class)::use)
                .isInstanceOf(EJBException.class)
                .hasRootCauseMessage("no parts");
    }
}
