package io.beanpot.beans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Gate;
import io.beanpot.support.Jndi;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.AccessTimeout;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.ConcurrentAccessException;
import jakarta.ejb.ConcurrentAccessTimeoutException;
import jakarta.ejb.DependsOn;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.ejb.IllegalLoopbackException;
import jakarta.ejb.Lock;
import jakarta.ejb.LockType;
import jakarta.ejb.NoSuchEJBException;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

public class SingletonTest extends ContainerTest {

    public static class Announced {
        @PostConstruct
        void up() {
            Events.add("up " + getClass().getSimpleName());
        }

        @PreDestroy
        void down() {
            Events.add("down " + getClass().getSimpleName());
        }

        public void touch() {}
    }

    @Singleton
    @Startup
    @DependsOn("Middle")
    public static class Application extends Announced {}

    @Singleton
    @DependsOn("Storage")
    public static class Middle extends Announced {}

    @Singleton
    public static class Storage extends Announced {}

    @Singleton
    public static class Unused extends Announced {}

    @Test
    void dependenciesStartFirstAndStopLast() {
        deploy(Application.class, Middle.class, Storage.class, Unused.class).close();

        assertThat(Events.take())
                .containsExactly(
                        "up Storage", "up Middle", "up Application", "down Application", "down Middle", "down Storage");
    }

    @Singleton
    @AccessTimeout(0)
    public static class Cache {
        @Resource
        SessionContext context;

        private int writes;

        @Lock(LockType.READ)
        public void read(Runnable body) {
            body.run();
        }

        public int write(Runnable body) {
            writes++;
            body.run();
            return writes;
        }

        @AccessTimeout(value = 20, unit = TimeUnit.MILLISECONDS)
        public void writeSoon() {}
    }

    @Test
    void readersShareAndKeepAWriterOut() throws Exception {
        Cache cache = deployed(Cache.class);
        Gate gate = new Gate();
        List<Future<?>> readers = List.of(
                Gate.inBackground(() -> cache.read(gate::pass)), Gate.inBackground(() -> cache.read(gate::pass)));
        gate.awaitArrivals(2);

        assertThatThrownBy(() -> cache.write(() -> {})).isExactlyInstanceOf(ConcurrentAccessException.class);
        assertThatThrownBy(cache::writeSoon).isInstanceOf(ConcurrentAccessTimeoutException.class);

        gate.open();
        for (Future<?> reader : readers) {
            reader.get();
        }
        assertThat(cache.write(() -> {})).isEqualTo(1);
    }

    @Test
    void writerKeepsReadersOut() throws Exception {
        Cache cache = deployed(Cache.class);
        Gate gate = new Gate();
        Future<?> writer = Gate.inBackground(() -> cache.write(gate::pass));
        gate.awaitArrivals(1);

        assertThatThrownBy(() -> cache.read(() -> {})).isInstanceOf(ConcurrentAccessException.class);

        gate.open();
        writer.get();
    }

    @Test
    void onlyAReaderMayNotLoopBackToWrite() {
        Cache cache = deployed(Cache.class);

        assertThat(cache.write(() -> cache.read(() -> cache.write(() -> {})))).isEqualTo(2);
        cache.read(() -> cache.read(() -> {}));
        cache.read(() -> assertThatThrownBy(() -> cache.write(() -> {})).isInstanceOf(IllegalLoopbackException.class));
    }

    @Test
    void instanceOutlivesASystemException() {
        Cache cache = deployed(Cache.class);

        assertThatThrownBy(() -> cache.write(null)).isInstanceOf(EJBException.class);
        assertThat(cache.write(() -> {})).isEqualTo(2);
    }

    @Singleton
    @ConcurrencyManagement(ConcurrencyManagementType.BEAN)
    public static class Open {
        public void run(Runnable body) {
            body.run();
        }
    }

    @Test
    void beanManagedConcurrencyTakesNoLock() throws Exception {
        Open open = deployed(Open.class);
        Gate gate = new Gate();
        CompletableFuture<?> both = CompletableFuture.allOf(
                Gate.inBackground(() -> open.run(gate::pass)), Gate.inBackground(() -> open.run(gate::pass)));

        gate.awaitArrivals(2);

        gate.open();
        both.get();
    }

    @Singleton
    public static class Broken {
        @PostConstruct
        void fail() {
            Events.add("tried");
            Jndi.watchTransaction();
            throw new IllegalStateException("no power");
        }

        public void use() {}
    }

    @Test
    void failedInitializationRollsBackAndIsNotRepeated() {
        Broken broken = deployed(Broken.class);

        assertThatThrownBy(broken::use).isInstanceOf(NoSuchEJBException.class).hasRootCauseMessage("no power");
        assertThatThrownBy(broken::use).isInstanceOf(NoSuchEJBException.class).hasRootCauseMessage("no power");
        assertThat(Events.take()).containsExactly("tried", "rolled back");
    }

    @Singleton
    @Startup
    public static class Warmer {
        @EJB
        Warmer self;

        private volatile boolean ready;

        @PostConstruct
        void start() {
            self.warm();
            ready = true;
        }

        @Asynchronous
        public void warm() {
            Events.add("warmed when ready: " + ready);
        }
    }

    @Test
    void asynchronousCallFromInitializationWaitsForIt() {
        deploy(Warmer.class).awaitIdle();

        assertThat(Events.take()).containsExactly("warmed when ready: true");
    }
}
