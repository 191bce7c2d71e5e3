package io.beanpot.background;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.enterprise.concurrent.ManageableThread;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

class ManagedThreadsTest extends ContainerTest {
    @Stateless
    public static class Spawner {
        @Resource
        ManagedThreadFactory threads;

        @Resource(lookup = "java:jboss/ee/concurrency/factory/default")
        ManagedThreadFactory underTheServersName;

        public Thread start(Runnable work) {
            Thread thread = threads.newThread(work);
            thread.start();
            return thread;
        }

        public String moduleNameInAPool() throws Exception {
            ExecutorService pool = Executors.newSingleThreadExecutor(underTheServersName);
            try {
                return pool.submit(() -> (String) Jndi.lookup("java:module/ModuleName"))
                        .get();
            } finally {
                pool.shutdown();
            }
        }
    }

    @Test
    void threadHasTheNamesOfItsComponent() throws Exception {
        assertThat(deployed(Spawner.class).moduleNameInAPool()).isEqualTo("app");
    }

    @Test
    void failureOfAThreadIsABackgroundFailure() throws InterruptedException {
        deployed(Spawner.class)
                .start(() -> {
                    throw new IllegalStateException("spilt");
                })
                .join();

        assertThat(container.takeBackgroundFailures())
                .singleElement()
                .asString()
                .contains("spilt");
        assertThat(warnings.take()).singleElement().asString().contains("managed thread");
    }

    @Test
    void threadThatWaitsIsIdleAndIsInterruptedAtTheStop() {
        Thread thread = deployed(Spawner.class).start(() -> {
            try {
                new CountDownLatch(1).await();
            } catch (InterruptedException e) {
                Events.add("shut down: " + ((ManageableThread) Thread.currentThread()).isShutdown());
            }
        });
        container.awaitIdle();

        container.close();

        assertThat(thread.isAlive()).isFalse();
        assertThat(Events.take()).containsExactly("shut down: true");
    }
}
