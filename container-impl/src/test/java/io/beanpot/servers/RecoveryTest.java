package io.beanpot.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.beanpot.internal.core.transaction.ForwardingResource;
import io.beanpot.internal.core.transaction.XaCodes;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import io.beanpot.messaging.MessageDrivenTest;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Postgres;
import io.beanpot.support.Sql;
import io.beanpot.support.Tripwire;
import jakarta.jms.Destination;
import jakarta.jms.JMSContext;
import jakarta.transaction.TransactionManager;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import javax.sql.XAConnection;
import javax.transaction.xa.XAException;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.xa.PGXADataSource;

/** What recovery makes of each answer that a server may give. */
public class RecoveryTest extends ContainerTest {
    /** The failures that a {@link Moody} gives next, by the name of the method. */
    private static final Map<String, Queue<Integer>> ANSWERS = new ConcurrentHashMap<>();

    /** PostgreSQL, with the answers that only other servers give. After those that end a branch, it is gone. */
    public static class Moody extends PGXADataSource {
        private static final long serialVersionUID = 1L;

        @Override
        public XAConnection getXAConnection() throws SQLException {
            XAConnection real = super.getXAConnection();
            XAResource resource = new ForwardingResource(real.getXAResource()) {
                @Override
                public void commit(Xid xid, boolean onePhase) throws XAException {
                    answer("commit", xid);
                    super.commit(xid, onePhase);
                }

                @Override
                public void rollback(Xid xid) throws XAException {
                    answer("rollback", xid);
                    super.rollback(xid);
                }

                @Override
                public void forget(Xid xid) throws XAException {
                    Events.add("forgotten");
                    super.rollback(xid);
                }

                private void answer(String method, Xid xid) throws XAException {
                    Integer code =
                            ANSWERS.getOrDefault(method, new ArrayDeque<>()).poll();
                    if (code != null) {
                        XAException failure = new XAException(code);
                        if (XaCodes.isRollback(failure) || code == XAException.XAER_NOTA) {
                            super.rollback(xid);
                        }
                        throw failure;
                    }
                }
            };
            return Proxies.create(
                    XAConnection.class,
                    (self, method, arguments) -> method.getName().equals("getXAResource")
                            ? resource
                            : Members.invoke(method, real, Proxies.arguments(arguments)));
        }
    }

    private final Postgres postgres = Postgres.newDatabase();

    @BeforeEach
    void configure() {
        ANSWERS.clear();
        Sql.execute(postgres.direct(), Ledger.TABLE);
        postgres.as("default").forEach(this::set);
        set("beanpot.datasource.default.class", Moody.class.getName());
        set("beanpot.data-dir", folder.resolve("data").toString());
        set("beanpot.transaction.recovery-interval", "1h");
    }

    private static void answerWith(String method, int... codes) {
        ANSWERS.put(method, IntStream.of(codes).boxed().collect(Collectors.toCollection(ConcurrentLinkedQueue::new)));
    }

    private void enlist(XAResource resource) throws Exception {
        lookup("java:/TransactionManager", TransactionManager.class)
                .getTransaction()
                .enlistResource(resource);
    }

    private void insert(int number, boolean commits) throws Exception {
        container.inTransaction(() -> {
            Sql.execute(
                    lookup("java:comp/DefaultDataSource", DataSource.class),
                    "insert into entry values (" + number + ")");
            enlist(new Tripwire("prepare", () -> {
                if (!commits) {
                    throw new IllegalStateException("It votes against");
                }
            }));
        });
    }

    /** Runs a container that leaves so many branches prepared, since its server fails until it has closed. */
    private void leaveInDoubt(int count, String decision) {
        deploy();
        answerWith(
                decision,
                IntStream.generate(() -> XAException.XAER_RMFAIL).limit(99).toArray());
        for (int number = 1; number <= count; number++) {
            int row = number;
            Events.add(String.valueOf(catchThrowable(() -> insert(row, decision.equals("commit")))));
        }
        container.close();
        assertThat(Events.take())
                .allMatch(told -> told.contains(decision.equals("commit") ? "null" : "did not commit"));
        assertThat(prepared()).hasSize(count);
        assertThat(warnings.take()).isNotEmpty();
        ANSWERS.clear();
    }

    private List<String> prepared() {
        return Sql.column(postgres.direct(), "select gid from pg_prepared_xacts where database = current_database()");
    }

    private List<String> rows() {
        return Sql.column(postgres.direct(), "select number from entry order by 1");
    }

    @ParameterizedTest
    @CsvSource({
        "commit,   XA_HEURCOM,    true,",
        "commit,   XA_HEURRB,     true,  had ended its part otherwise",
        "commit,   XA_HEURMIX,    true,  had ended its part otherwise",
        "commit,   XA_RBROLLBACK, false, has rolled its part back",
        "commit,   XAER_NOTA,     false,",
        "rollback, XA_HEURRB,     true,",
        "rollback, XA_HEURCOM,    true,  had ended its part otherwise",
        "rollback, XA_HEURHAZ,    true,  had ended its part otherwise",
        "rollback, XA_RBTIMEOUT,  false,",
        "rollback, XAER_NOTA,     false,"
    })
    void branchThatTheServerHasEndedIsDoneWith(String decision, String code, boolean forgotten, String warning)
            throws Exception {
        leaveInDoubt(1, decision);
        answerWith(decision, XAException.class.getField(code).getInt(null));

        deploy();

        assertThat(prepared()).isEmpty();
        assertThat(Events.take()).hasSize(forgotten ? 1 : 0);
        assertThat(warnings.take())
                .hasSize(warning == null ? 0 : 1)
                .allSatisfy(said -> assertThat(said).contains(warning, code, "the data source default"));
    }

    @ParameterizedTest
    @ValueSource(ints = {XAException.XAER_RMERR, XAException.XAER_RMFAIL, XAException.XA_RETRY, XAException.XAER_PROTO})
    void branchThatFailsHoldsUpNoOtherAndIsTriedAgain(int code) {
        leaveInDoubt(3, "commit");
        answerWith("commit", code);

        deploy().close();

        assertThat(rows()).hasSize(2);
        assertThat(warnings.take()).singleElement().asString().contains("is tried again");

        deploy();

        assertThat(rows()).containsExactly("1", "2", "3");
    }

    @Test
    void commitThatFailsForNoClearReasonIsFinishedBeforeTheContainerCloses() {
        set("beanpot.data-dir", "");
        deploy();
        answerWith("commit", XAException.XAER_RMERR);

        assertThatThrownBy(() -> insert(1, true)).hasMessageContaining("may have committed");
        container.close();

        assertThat(rows()).containsExactly("1");
        assertThat(warnings.take()).as("Narayana's").isNotEmpty();
    }

    @Test
    void userWhoMayNotListTransactionsIsWarnedAndCanWork() throws Exception {
        Sql.execute(
                postgres.direct(),
                "create user short_sighted; grant all on entry to public; revoke all on pg_prepared_xacts from public");
        set("beanpot.datasource.default.user", "short_sighted");

        deploy();
        insert(1, true);

        assertThat(rows()).containsExactly("1");
        assertThat(warnings.take())
                .singleElement()
                .asString()
                .contains("cannot list the prepared transactions of the data source default", "permission denied");
    }

    @Test
    void brokerIsRecoveredThoughEveryDatabaseIsInMemory() throws Exception {
        set("beanpot.datasource.default.url", "jdbc:h2:mem:" + UUID.randomUUID());
        set("beanpot.datasource.default.class", "org.h2.jdbcx.JdbcDataSource");
        deploy();
        container.inTransaction(() -> {
            enlist(new Tripwire("commit", container::close));
            container.messages().send("work", "job");
        });

        deploy(MessageDrivenTest.Worker.class).awaitIdle();

        assertThat(Events.take()).containsExactly("job");
        assertThat(warnings.take()).anyMatch(warning -> warning.startsWith("Recovered prepared XA TX"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"commit", "prepare"})
    void queueHidesNoMessageAfterAReceiptWasRecovered(String closingIn) throws Exception {
        deploy().messages().send("work", "first");
        Throwable told = catchThrowable(() -> container.inTransaction(() -> {
            if (closingIn.equals("commit")) {
                enlist(new Tripwire(closingIn, container::close));
            }
            assertThat(receive()).isEqualTo("first");
            if (closingIn.equals("prepare")) {
                enlist(new Tripwire(closingIn, () -> {
                    container.close();
                    throw new IllegalStateException("It votes against");
                }));
            }
        }));
        deploy().close();
        deploy().messages().send("work", "second");
        container.close();

        deploy(MessageDrivenTest.Worker.class).awaitIdle();

        assertThat(Events.take()).isEqualTo(told == null ? List.of("second") : List.of("first", "second"));
        assertThat(warnings.take()).anyMatch(warning -> warning.startsWith("Recovered prepared XA TX"));
    }

    private String receive() {
        return container
                .bean(JMSContext.class)
                .createConsumer(lookup("jms/work", Destination.class))
                .receiveBody(String.class, 10_000);
    }
}
