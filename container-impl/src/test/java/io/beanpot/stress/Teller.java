package io.beanpot.stress;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beanpot.EmbeddedContainer;
import io.beanpot.stress.Scenario.Order;
import io.beanpot.stress.Scenario.Step;
import io.beanpot.support.Sql;
import io.beanpot.support.Tripwire;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.ejb.EJBTransactionRolledbackException;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Synchronization;
import jakarta.transaction.SystemException;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import javax.sql.DataSource;

/**
 * The application of {@link BrokenCommitsTest}, in a JVM of its own. It reads a job from each line of its input, halts at the
 * job's step until it reads "go", and prints what its caller is told.
 */
public final class Teller {
    static final String TABLE = "create table entry (number int)";

    private static final Semaphore GO = new Semaphore(0);

    /** The jobs that have yet to halt. */
    private static final Set<Integer> EXPECTED = ConcurrentHashMap.newKeySet();

    private static volatile CountDownLatch healed = new CountDownLatch(0);

    public record Job(int number, Step step, Order order, boolean xa) {
        static Job parse(String line) {
            String[] words = line.split(" ", 4);
            return new Job(
                    Integer.parseInt(words[0]),
                    Step.valueOf(words[1]),
                    Order.valueOf(words[2]),
                    Boolean.parseBoolean(words[3]));
        }

        String line() {
            return number + " " + step + " " + order + " " + xa;
        }
    }

    @Stateless
    public static class Books {
        @Resource(lookup = "jdbc/xa")
        DataSource xa;

        @Resource(lookup = "jdbc/local")
        DataSource local;

        @Resource(lookup = "jms/out")
        jakarta.jms.Queue out;

        @Resource
        TransactionManager transactions;

        @Inject
        JMSContext messaging;

        public void enter(Job job) throws SystemException, RollbackException {
            for (int position = 0; position <= 2; position++) {
                if (position == job.step().position && EXPECTED.contains(job.number())) {
                    transactions.getTransaction().enlistResource(new Tripwire(job.step().phase, () -> halt(job)));
                }
                if (position == (job.order() == Order.ROW_THEN_MESSAGE ? 0 : 1)) {
                    Sql.execute(job.xa() ? xa : local, "insert into entry values (" + job.number() + ")");
                } else if (position < 2 && job.order() != Order.DELIVERY_THEN_ROW) {
                    messaging.createProducer().send(out, String.valueOf(job.number()));
                }
            }
        }

        private void halt(Job job) {
            EXPECTED.remove(job.number());
            healed = new CountDownLatch(1);
            System.out.println(job.number() + " halts");
            GO.acquireUninterruptibly();
        }
    }

    @MessageDriven(mappedName = "in")
    public static class Inbox implements MessageListener {
        @EJB
        Books books;

        @Resource
        TransactionSynchronizationRegistry registry;

        @Override
        public void onMessage(Message message) {
            try {
                healed.await(); // Or a server that is down would use up the redeliveries.
                Job job = Job.parse(message.getBody(String.class));
                books.enter(job);
                registry.registerInterposedSynchronization(new Synchronization() {
                    @Override
                    public void beforeCompletion() {}

                    @Override
                    public void afterCompletion(int status) {
                        if (!EXPECTED.contains(job.number())) {
                            System.out.println(job.number() + " is told nothing");
                        }
                    }
                });
            } catch (JMSException | SystemException | RollbackException | InterruptedException e) {
                throw new EJBException(e);
            }
        }
    }

    private Teller() {}

    /** Takes the module, and then settings. */
    public static void main(String[] arguments) throws IOException {
        EmbeddedContainer.Builder builder = EmbeddedContainer.builder().modules(Path.of(arguments[0]));
        Stream.of(arguments)
                .skip(1)
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> builder.property(pair[0], pair[1]));
        EmbeddedContainer container = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(container::close));
        Books books = container.bean(Books.class);
        System.out.println("ready");
        new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(line -> {
            switch (line) {
                case "go" -> GO.release();
                case "healed" -> healed.countDown();
                default -> begin(books, Job.parse(line));
            }
        });
        System.exit(0); // The test's JVM is gone.
    }

    private static void begin(Books books, Job job) {
        EXPECTED.add(job.number());
        System.out.println(job.number() + " is expected");
        if (job.order() != Order.DELIVERY_THEN_ROW) {
            new Thread(() -> System.out.println(job.number() + " is told " + outcomeOf(books, job))).start();
        }
    }

    private static String outcomeOf(Books books, Job job) {
        try {
            books.enter(job);
            return "committed";
        } catch (EJBTransactionRolledbackException e) {
            return "rolled back";
        } catch (SystemException | RollbackException | RuntimeException e) {
            return "of a failure: " + String.valueOf(e).replace('\n', ' ');
        }
    }
}
