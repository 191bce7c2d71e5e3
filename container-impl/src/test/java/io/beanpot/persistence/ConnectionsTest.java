package io.beanpot.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.beanpot.Action;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Jndi;
import io.beanpot.support.Postgres;
import io.beanpot.support.Sql;
import jakarta.jms.Topic;
import jakarta.transaction.Status;
import jakarta.transaction.UserTransaction;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import java.sql.Statement;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectionsTest extends ContainerTest {
    private DataSource source;
    private UserTransaction transaction;

    @BeforeEach
    void createTable() {
        set("beanpot.database.pool-size", "4");
        deploy();
        source = lookup("java:comp/DefaultDataSource", DataSource.class);
        transaction = lookup("java:comp/UserTransaction", UserTransaction.class);
        Sql.execute(source, "create table note (text varchar(20))");
    }

    private List<String> notes() {
        return Sql.column(source, "select text from note");
    }

    private static void insert(PreparedStatement insert, String text) throws SQLException {
        insert.setString(1, text);
        insert.executeUpdate();
    }

    @Test
    void connectionAndStatementFollowTheTransactionAcrossEachOfItsBorders() throws Exception {
        try (Connection connection = source.getConnection();
                PreparedStatement insert = connection.prepareStatement("insert into note values (?)")) {
            insert(insert, "before");
            transaction.begin();
            insert(insert, "outer");
            container.inTransaction(() -> insert(insert, "inner"));
            insert(insert, "outer again");
            transaction.rollback();
            insert(insert, "after");
            assertThat(insert.getConnection()).isEqualTo(connection);
        }

        assertThat(notes()).containsExactly("before", "inner", "after");
    }

    @Test
    void parametersAndBatchGoWithTheStatement() throws Exception {
        try (Connection connection = source.getConnection();
                PreparedStatement insert = connection.prepareStatement("insert into note values (?)")) {
            insert.setQueryTimeout(7);
            insert.setString(1, "batched");
            insert.addBatch();
            insert.setString(1, "set");
            container.inTransaction(() -> {
                assertThat(insert.executeBatch()).containsExactly(1);
                assertThat(insert.getQueryTimeout()).isEqualTo(7);
                insert.setString(1, "kept");
            });
            insert.executeUpdate();
        }

        assertThat(notes()).containsExactly("batched", "kept");
    }

    @Test
    void connectionsOfOneTransactionSeeEachOthersWork() {
        container.inTransaction(() -> {
            Sql.execute(source, "insert into note values ('mine')");
            assertThat(notes()).containsExactly("mine");
            assertThat(container.inTransaction(this::notes)).isEmpty();
        });
    }

    @Test
    void firstConnectionOfADoomedTransactionWorksAndWritesNothing() {
        for (int i = 0; i < 10; i++) {
            container.inTransaction(() -> {
                Jndi.registry().setRollbackOnly();
                Sql.execute(source, "insert into note values ('lost')");
                assertThat(notes()).containsExactly("lost");
            });
        }

        assertThat(notes()).isEmpty();
    }

    @Test
    void transactionThatTimedOutTakesNoMoreWork() throws Exception {
        transaction.setTransactionTimeout(1);
        transaction.begin();
        try (Connection connection = source.getConnection();
                PreparedStatement insert = connection.prepareStatement("insert into note values (?)")) {
            insert(insert, "early");
            await().pollInSameThread().until(() -> transaction.getStatus() == Status.STATUS_ROLLEDBACK);
            assertThatThrownBy(() -> insert(insert, "late")).isInstanceOf(SQLTransactionRollbackException.class);
        } finally {
            transaction.rollback();
        }

        assertThat(notes()).isEmpty();
        container.close();
        assertThat(warnings.take()).isNotEmpty();
    }

    @Test
    void settingTheIsolationLevelCommitsNothing() throws SQLException {
        container.inTransaction(() -> {
            try (Connection connection = source.getConnection()) {
                connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
                Sql.execute(source, "insert into note values ('lost')");
                connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
                assertThatThrownBy(() -> connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED))
                        .hasMessageContaining("cannot change");
            }
            Jndi.registry().setRollbackOnly();
        });

        assertThat(notes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void schemaThatOneUserChoseDoesNotReachTheNext(boolean postgreSql) throws SQLException {
        if (postgreSql) {
            Postgres.newDatabase().as("default").forEach(this::set);
        }
        set("beanpot.database.pool-size", "1");
        deploy();
        DataSource shared = lookup("java:comp/DefaultDataSource", DataSource.class);
        Sql.execute(shared, "create schema \"tenant\"");
        Action<SQLException> visit = () -> {
            try (Connection connection = shared.getConnection()) {
                assertThat(connection.getSchema()).isEqualToIgnoringCase("public");
                connection.setSchema("tenant");
                connection.setSchema("tenant");
            }
        };

        visit.run();
        visit.run();
        container.inTransaction(visit);
        container.inTransaction(visit);
    }

    @Test
    void schemaThatSqlChoseIsNotTakenForTheConnectionsOwn() throws SQLException {
        set("beanpot.database.pool-size", "1");
        deploy();
        DataSource shared = lookup("java:comp/DefaultDataSource", DataSource.class);
        try (Connection connection = shared.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("create schema tenant; set schema tenant");
            connection.setSchema("PUBLIC");
        }

        assertThat(Sql.column(shared, "select current_schema")).containsExactly("PUBLIC");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            false | set schema information_schema                        | select current_schema
            false | select 1; set @who = 'ann'                           | select @who
            false | set time zone '+05:45'                               | select extract(timezone_minute from current_timestamp)
            false | create local temporary table t (n int) transactional | select count(*) from information_schema.tables where table_name = 'T'
            true  | set search_path = pg_catalog                         | select current_schema
            true  | select set_config('timezone', 'Asia/Dili', false)    | show timezone
            true  | create temporary table t (n int)                     | select to_regclass('t')
            """)
    void resetForgetsWhatSqlLeftInASession(boolean postgreSql, String change, String question) {
        if (postgreSql) {
            Postgres.newDatabase().as("default").forEach(this::set);
            set("beanpot.database.scratch", "true");
        }
        set("beanpot.database.pool-size", "1");
        deploy();
        DataSource shared = lookup("java:comp/DefaultDataSource", DataSource.class);
        List<String> before = Sql.column(shared, question);
        container.inTransaction(() -> Sql.execute(shared, change));
        Sql.execute(shared, change);
        assertThat(Sql.column(shared, question)).isNotEqualTo(before);

        container.reset();

        assertThat(Sql.column(shared, question)).isEqualTo(before);
        assertThat(container.inTransaction(() -> Sql.column(shared, question))).isEqualTo(before);
    }

    @Test
    void databaseThatCouldNotJoinATransactionTakesNoneOfItsWork() {
        for (String name : List.of("first", "second")) {
            set("beanpot.datasource." + name + ".url", "jdbc:h2:mem:" + name + UUID.randomUUID());
            set("beanpot.datasource." + name + ".class", "org.h2.Driver");
        }
        deploy();
        DataSource first = lookup("jdbc/first", DataSource.class);
        DataSource second = lookup("jdbc/second", DataSource.class);
        Sql.execute(second, "create table note (text varchar(20))");

        container.inTransaction(() -> {
            Sql.column(first, "select 1");
            for (int attempt = 0; attempt < 2; attempt++) {
                assertThatThrownBy(() -> Sql.execute(second, "insert into note values ('lost')"))
                        .hasMessageContainingAll("second gets no connection", "only one data source without XA");
            }
        });

        assertThat(Sql.column(second, "select text from note")).isEmpty();
    }

    @Test
    void onlyTheTransactionManagerEndsATransaction() throws SQLException {
        container.inTransaction(() -> {
            try (Connection connection = source.getConnection()) {
                connection.setAutoCommit(false);
                assertThat(connection.getAutoCommit()).isFalse();
                assertThatThrownBy(connection::commit).hasMessageContaining("commit is not allowed");
                assertThatThrownBy(connection::rollback).hasMessageContaining("JTA transaction");
                assertThatThrownBy(() -> connection.setAutoCommit(true)).isInstanceOf(SQLException.class);
            }
        });
    }

    @Test
    void localTransactionWorksAndIsRolledBackIfLeftOpen() throws SQLException {
        Connection connection = source.getConnection();
        PreparedStatement insert = connection.prepareStatement("insert into note values (?)");
        connection.setAutoCommit(false);
        insert(insert, "committed");
        connection.commit();
        insert(insert, "left");
        connection.close();

        assertThat(notes()).containsExactly("committed");
        assertThat(insert.isClosed()).isTrue();
        assertThatThrownBy(connection::createStatement).hasMessageContaining("is closed");
    }

    @Test
    void connectionsThatAreForgottenInTransactionsDoNotDrainThePool() throws SQLException {
        for (int i = 0; i < 20; i++) {
            container.inTransaction(
                    () -> source.getConnection().createStatement().executeQuery("select * from note"));
        }

        assertThat(container.inTransaction(this::notes)).isEmpty();
    }

    @Test
    void lookUpMakesWhatItsFolderNames() {
        assertThat(lookup("java:/jdbc/other", DataSource.class))
                .isSameAs(lookup("jdbc/other", DataSource.class))
                .isNotEqualTo(source);
        assertThat(lookup("java:/jms/topic/news", Object.class)).isInstanceOf(Topic.class);
        assertThat(lookup("jms/orders", Object.class)).isInstanceOf(jakarta.jms.Queue.class);
        assertThatThrownBy(() -> lookup("java:comp/env/jdbc/other", Object.class))
                .hasMessageContaining("nothing is bound");
    }
}
