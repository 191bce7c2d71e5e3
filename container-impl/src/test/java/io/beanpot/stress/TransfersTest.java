package io.beanpot.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import jakarta.annotation.Resource;
import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.ApplicationException;
import jakarta.ejb.ConcurrentAccessException;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.ejb.EJBTransactionRolledbackException;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.NoSuchEJBException;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import jakarta.ejb.Timeout;
import jakarta.ejb.Timer;
import jakarta.ejb.TimerConfig;
import jakarta.ejb.TimerService;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.AroundTimeout;
import jakarta.interceptor.InvocationContext;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.jms.Queue;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Sixteen threads move money through every kind of bean, while calls, commits and prepares fail. */
class TransfersTest extends ContainerTest {
    private static final int THREADS = 16;
    private static final int ACCOUNTS = 40;
    private static final Set<Integer> HAVE_FAILED = ConcurrentHashMap.newKeySet();

    /** One that fails once does so after it has written everything. */
    public record Transfer(int id, int from, int to, int amount, boolean failsOnce) implements Serializable {}

    @Entity(name = "Account")
    public static class Account {
        @Id
        int id;

        long balance;
    }

    /** Has an id of its own, so that a transfer that is done twice shows. */
    @Entity(name = "Receipt")
    public static class Receipt {
        @Id
        @GeneratedValue
        long id;

        int transfer;
    }

    /** Notices a second thread inside an instance. */
    public abstract static class Guarded implements Serializable {
        private static final long serialVersionUID = 1L;

        private final AtomicInteger inside = new AtomicInteger();

        @AroundInvoke
        @AroundTimeout
        Object guard(InvocationContext call) throws Exception {
            if (inside.incrementAndGet() > 1) {
                Events.add("two threads in " + call.getMethod());
            }
            try {
                return call.proceed();
            } finally {
                inside.decrementAndGet();
            }
        }
    }

    @Stateless
    public static class Teller extends Guarded {
        private static final long serialVersionUID = 1L;

        @PersistenceContext
        transient EntityManager entities;

        @Inject
        transient JMSContext messaging;

        @Resource(name = "Clearing")
        transient Queue queue;

        @Resource
        transient TimerService timers;

        public void open(int id) {
            Account account = new Account();
            account.id = id;
            entities.persist(account);
        }

        public void move(Transfer transfer) {
            for (int id : new TreeSet<>(List.of(transfer.from(), transfer.to()))) {
                entities.find(Account.class, id, LockModeType.PESSIMISTIC_WRITE).balance +=
                        id == transfer.to() ? transfer.amount() : -transfer.amount();
            }
            Receipt receipt = new Receipt();
            receipt.transfer = transfer.id();
            entities.persist(receipt);
            entities.flush();
            if (transfer.failsOnce() && HAVE_FAILED.add(transfer.id())) {
                throw new IllegalStateException("injected");
            }
        }

        public void post(Transfer transfer) {
            messaging.createProducer().send(queue, transfer);
        }

        public void postpone(Transfer transfer) {
            timers.createSingleActionTimer(transfer.id() % 3, new TimerConfig(transfer, false));
        }

        @Timeout
        void expire(Timer timer) {
            move((Transfer) timer.getInfo());
        }

        public boolean hasTimers() {
            return !timers.getTimers().isEmpty();
        }

        public <T> List<T> query(String query, Class<T> type) {
            return entities.createQuery(query, type).getResultList();
        }
    }

    @Singleton
    public static class Office extends Guarded {
        private static final long serialVersionUID = 1L;

        @EJB
        Teller teller;

        public void move(Transfer transfer) {
            teller.move(transfer);
        }
    }

    @ApplicationException(rollback = true)
    public static class Declined extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Declined(EJBException cause) {
            super(cause);
        }
    }

    /** Shared by several threads, and passivated whenever it can be. */
    @Stateful
    public static class Wallet extends Guarded {
        private static final long serialVersionUID = 1L;

        @EJB
        Teller teller;

        public void move(Transfer transfer) {
            try {
                teller.move(transfer);
            } catch (EJBException e) {
                throw new Declined(e); // A system exception would end the session.
            }
        }
    }

    @MessageDriven(
            name = "Clearing",
            activationConfig = @ActivationConfigProperty(propertyName = "maxSession", propertyValue = "4"))
    public static class Clearing extends Guarded implements MessageListener {
        private static final long serialVersionUID = 1L;

        @EJB
        Teller teller;

        @Override
        public void onMessage(Message message) {
            try {
                teller.move(message.getBody(Transfer.class));
            } catch (JMSException e) {
                throw new EJBException(e);
            }
        }
    }

    @Test
    void moneyIsConservedAndEachTransferHappensOnce() throws Exception {
        HAVE_FAILED.clear();
        Map.of(
                        "clock",
                        "real",
                        "messaging.redeliveries",
                        "100",
                        "timer.retries",
                        "100",
                        "stateful.max-active",
                        "1",
                        "idle-timeout",
                        "3m")
                .forEach((key, value) -> set("beanpot." + key, value));
        deploy(module(Account.class, Receipt.class, Teller.class, Office.class, Wallet.class, Clearing.class)
                .withDefaultUnit());
        Teller teller = container.bean(Teller.class);
        IntStream.range(0, ACCOUNTS).forEach(teller::open);
        List<Consumer<Transfer>> routes = new ArrayList<>(
                List.of(teller::move, teller::post, teller::postpone, container.bean(Office.class)::move));
        Stream.generate(() -> lookup("java:global/app/Wallet", Wallet.class))
                .limit(3)
                .forEach(wallet -> routes.add(wallet::move));
        List<Transfer> transfers = transfers(Size.of(2000, 20_000));

        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            List<Future<?>> sent = transfers.stream()
                    .<Future<?>>map(transfer ->
                            threads.submit(() -> insist(routes.get(transfer.id() % routes.size()), transfer)))
                    .toList();
            for (Future<?> one : sent) {
                one.get(3, TimeUnit.MINUTES);
            }
        } finally {
            threads.shutdownNow();
        }
        await().atMost(Duration.ofMinutes(3))
                .ignoreException(EJBTransactionRolledbackException.class)
                .until(() -> !teller.hasTimers());
        container.awaitIdle();

        long[] balances = new long[ACCOUNTS];
        for (Transfer transfer : transfers) {
            balances[transfer.from()] -= transfer.amount();
            balances[transfer.to()] += transfer.amount();
        }
        await().ignoreException(EJBTransactionRolledbackException.class)
                .until(() -> !teller.hasTimers()); // Past the staged faults that are left.
        assertThat(teller.query("select transfer from Receipt order by transfer", Integer.class))
                .isEqualTo(transfers.stream().map(Transfer::id).toList());
        assertThat(teller.query("select balance from Account order by id", Long.class))
                .isEqualTo(LongStream.of(balances).boxed().toList());
        assertThat(Events.take()).isEmpty();
        assertThat(container.messages().deadLetters()).isEmpty();
        assertThat(container.takeBackgroundFailures()).isEmpty();
        assertThat(HAVE_FAILED)
                .hasSize((int) transfers.stream().filter(Transfer::failsOnce).count());
        assertThat(warnings.take())
                .isNotEmpty()
                .allMatch(warning ->
                        warning.matches("(?s).*(injected|staged|failNext|ARJUNA|did not commit|rolled back).*"));
    }

    /** A client that is told of a rollback tries again. */
    private void insist(Consumer<Transfer> route, Transfer transfer) {
        if (transfer.id() % 50 == 0) {
            container.faults().failNextCommit();
        } else if (transfer.id() % 50 == 25) {
            container.faults().failNextPrepare();
        }
        for (int attempt = 1; ; attempt++) {
            try {
                route.accept(transfer);
                return;
            } catch (EJBException | Declined e) {
                if (attempt == 20 || e instanceof NoSuchEJBException || e instanceof ConcurrentAccessException) {
                    throw e;
                }
            }
        }
    }

    private static List<Transfer> transfers(int count) {
        Random random = new Random(Size.SEED);
        return IntStream.range(0, count)
                .mapToObj(id -> {
                    int from = random.nextInt(ACCOUNTS);
                    return new Transfer(
                            id,
                            from,
                            (from + random.nextInt(1, ACCOUNTS)) % ACCOUNTS,
                            random.nextInt(1, 100),
                            random.nextInt(10) == 0);
                })
                .toList();
    }
}
