package io.beanpot.stress;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import com.sun.management.UnixOperatingSystemMXBean;
import io.beanpot.DeploymentException;
import io.beanpot.EmbeddedContainer;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Gate;
import io.beanpot.support.Jndi;
import io.beanpot.support.TestModule;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.EJB;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.NoSuchEJBException;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import jakarta.ejb.TimerConfig;
import jakarta.ejb.TimerService;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.jms.JMSContext;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.jms.Queue;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Many lives of containers, and many resets of one, leave nothing behind. */
@Tag("slow")
class EnduranceTest extends ContainerTest {
    private static final long MEGABYTE = 1 << 20;

    @Entity(name = "Parcel")
    public static class Parcel {
        @Id
        @GeneratedValue
        long id;
    }

    @Stateless
    public static class Depot {
        @PersistenceContext
        EntityManager entities;

        @Inject
        JMSContext messaging;

        @Resource(name = "Courier")
        Queue queue;

        @Resource
        TimerService timers;

        @Inject
        Round round;

        public void ship() {
            entities.persist(new Parcel());
            messaging.createProducer().send(queue, round.name());
            timers.createSingleActionTimer(Duration.ofDays(1).toMillis(), new TimerConfig(null, false));
        }

        @Asynchronous
        public void shipLater() {
            ship();
        }

        @jakarta.ejb.Timeout
        void remind() {}
    }

    @RequestScoped
    public static class Round {
        String name() {
            return "north";
        }
    }

    @MessageDriven(name = "Courier")
    public static class Courier implements MessageListener {
        @PersistenceContext
        EntityManager entities;

        @Override
        public void onMessage(Message message) {
            entities.persist(new Parcel());
        }
    }

    @Stateful
    public static class Customer {
        public void visit() {}
    }

    /** Fails the start when the database and the broker are running. */
    @Singleton
    @Startup
    public static class Saboteur {
        static volatile WeakReference<ClassLoader> loader;

        @EJB
        Depot depot;

        @PostConstruct
        void sabotage() {
            loader = new WeakReference<>(Thread.currentThread().getContextClassLoader());
            depot.ship();
            throw new IllegalStateException("injected");
        }
    }

    private record Footprint(Set<Thread> threads, long descriptors, long heap, Set<String> temporaryFiles) {
        static Footprint now() {
            ManagementFactory.getMemoryMXBean().gc();
            return new Footprint(
                    Thread.getAllStackTraces().keySet(),
                    ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
                            ? unix.getOpenFileDescriptorCount()
                            : 0,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed(),
                    Stream.of(System.getProperty("java.io.tmpdir"), ".")
                            .flatMap(folder -> Stream.of(new File(folder).list())
                                    .filter(name -> folder.equals(".") || name.matches("(beanpot|activemq).*")))
                            .collect(toSet()));
        }

        /** Files count among the descriptors as sockets do. */
        void assertNotOutgrown(long heapAllowance) {
            await().pollInSameThread().untilAsserted(() -> {
                Footprint later = now();
                assertThat(later.threads).isSubsetOf(threads);
                assertThat(later.descriptors).isLessThanOrEqualTo(descriptors);
                assertThat(later.temporaryFiles).isSubsetOf(temporaryFiles);
                assertThat(later.heap - heap).isLessThan(heapAllowance);
            });
        }
    }

    @Test
    void startsAndClosesLeaveNothing() {
        Path sound = application("sound").folder();
        Path sabotaged = application("sabotaged").with(Saboteur.class).folder();
        List<Supplier<WeakReference<?>>> lives =
                List.of(() -> quietLife(sound), () -> closedUnderLoad(sound), () -> failedStart(sabotaged));
        // The first life of each kind loads the libraries' classes, which stay. H2's one shutdown hook also keeps the
        // class loader of whoever opens the JVM's first database.
        for (Supplier<WeakReference<?>> life : lives) {
            var unused = life.get();
        }
        Footprint before = Footprint.now();

        List<WeakReference<?>> remains = new Random(Size.SEED)
                .ints(Size.of(20, 200), 0, lives.size())
                .<WeakReference<?>>mapToObj(kind -> lives.get(kind).get())
                .toList();

        warnings.take();
        before.assertNotOutgrown(4 * MEGABYTE);
        assertThat(remains)
                .filteredOn(reference -> !reference.refersTo(null))
                .as("class loaders still held")
                .isEmpty();
    }

    @Test
    void resetsStayFlatInMemory() {
        set("beanpot.trace", "100");
        deploy(application("app"));
        Runnable test = () -> {
            container.bean(Depot.class).shipLater();
            container.bean(Customer.class).visit();
            container.awaitIdle();
            container.reset();
        };
        IntStream.range(0, 300).forEach(i -> test.run());
        long before = Footprint.now().heap();

        IntStream.range(0, Size.of(1000, 10_000)).forEach(i -> test.run());

        assertThat(Footprint.now().heap() - before).isLessThan(MEGABYTE);
    }

    private TestModule application(String name) {
        return module(name, Parcel.class, Depot.class, Round.class, Courier.class, Customer.class)
                .withDefaultUnit();
    }

    private static WeakReference<?> quietLife(Path module) {
        try (EmbeddedContainer running =
                EmbeddedContainer.builder().modules(module).start()) {
            running.bean(Depot.class).ship();
            running.awaitIdle();
            return loaderOf(running);
        }
    }

    private static WeakReference<?> closedUnderLoad(Path module) {
        EmbeddedContainer running = EmbeddedContainer.builder().modules(module).start();
        WeakReference<?> loader = loaderOf(running);
        Depot depot = (Depot) Jndi.lookup(running.context(), "java:global/sound/Depot");
        AtomicInteger shipped = new AtomicInteger();
        List<CompletableFuture<Void>> clients = Stream.generate(() -> Gate.inBackground(() -> {
                    // Calls that are under way may fail in any way, but the later ones must say why.
                    while (!(catchThrowable(() -> depot.ship()) instanceof NoSuchEJBException stale
                            && stale.getMessage().contains("closed"))) {
                        shipped.incrementAndGet();
                    }
                }))
                .limit(4)
                .toList();
        await().pollInSameThread().pollInterval(Duration.ofMillis(1)).until(() -> shipped.get() > 20);

        running.close();
        running.close();

        assertThat(clients).allSatisfy(client -> assertThat(client).succeedsWithin(Duration.ofSeconds(30)));
        return loader;
    }

    private static WeakReference<?> failedStart(Path module) {
        DeploymentException failure = catchThrowableOfType(
                DeploymentException.class, EmbeddedContainer.builder().modules(module)::start);
        assertThat(failure).hasMessageContaining("injected");
        return Saboteur.loader;
    }

    private static WeakReference<?> loaderOf(EmbeddedContainer running) {
        return new WeakReference<>(
                running.inTransaction(() -> Thread.currentThread().getContextClassLoader()));
    }
}
