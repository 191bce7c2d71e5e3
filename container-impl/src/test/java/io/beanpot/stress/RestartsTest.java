package io.beanpot.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Sql;
import jakarta.annotation.Resource;
import jakarta.ejb.EJBException;
import jakarta.ejb.EJBTransactionRolledbackException;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.jms.Queue;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A database that is restarted and killed while several threads commit rows together with messages. */
@Tag("slow")
public class RestartsTest extends ContainerTest {
    @Stateless
    public static class Clerk {
        @Resource
        DataSource source;

        @Inject
        JMSContext messaging;

        @Resource(lookup = "jms/out")
        Queue out;

        public void enter(int number) {
            Sql.execute(source, "insert into entry values (" + number + ")");
            messaging.createProducer().send(out, String.valueOf(number));
        }
    }

    @MessageDriven(mappedName = "out")
    public static class Counter implements MessageListener {
        @Override
        public void onMessage(Message message) {
            try {
                Events.add(message.getBody(String.class));
            } catch (JMSException e) {
                throw new EJBException(e);
            }
        }
    }

    private final AtomicInteger numbers = new AtomicInteger();
    private final Set<String> committed = ConcurrentHashMap.newKeySet();
    private final Set<String> rolledBack = ConcurrentHashMap.newKeySet();
    private final Set<String> unknown = ConcurrentHashMap.newKeySet();
    private volatile boolean done;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eachRowHasItsMessage(boolean xa) throws Exception {
        DatabaseServer server = DatabaseServer.in(folder.resolve("database"));
        try {
            Sql.execute(server.direct(), Teller.TABLE);
            set("beanpot.datasource.default.url", server.url(server.port()));
            if (!xa) {
                set("beanpot.datasource.default.class", server.driver());
            }
            set("beanpot.transaction.recovery-interval", "100ms");
            restartUnderLoad(server, deployed(Clerk.class, Counter.class));

            List<String> rows = await().atMost(Duration.ofSeconds(30))
                    .until(
                            () -> Sql.column(server.direct(), "select number from entry"),
                            found -> server.preparedTransactions().isEmpty()
                                    && Set.copyOf(found).equals(Set.copyOf(Events.peek())));
            container.close();
            assertThat(Events.take()).hasSameSizeAs(rows);
            assertThat(committed.stream().filter(Predicate.not(Set.copyOf(rows)::contains)))
                    .isEmpty();
            assertThat(rows.stream().filter(rolledBack::contains)).isEmpty();
            assertThat(warnings.take()).isNotEmpty();
        } finally {
            server.stop();
        }
    }

    private void restartUnderLoad(DatabaseServer server, Clerk clerk) throws Exception {
        List<Thread> threads =
                Stream.generate(() -> new Thread(() -> work(clerk))).limit(6).toList();
        threads.forEach(Thread::start);
        try {
            for (int round = 0; round < Size.of(2, 60); round++) {
                awaitProgress();
                if (round % 2 == 0) {
                    server.stop();
                } else {
                    server.kill();
                }
                server.start();
            }
            awaitProgress();
        } finally {
            done = true;
            for (Thread thread : threads) {
                thread.join();
            }
        }
    }

    private void awaitProgress() {
        int before = committed.size();
        await().atMost(Duration.ofSeconds(60)).until(() -> committed.size() > before + 50);
    }

    private void work(Clerk clerk) {
        while (!done) {
            int number = numbers.incrementAndGet();
            Throwable failure = catchThrowable(() -> clerk.enter(number));
            (failure == null ? committed : failure instanceof EJBTransactionRolledbackException ? rolledBack : unknown)
                    .add(String.valueOf(number));
        }
    }
}
