package io.beanpot.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import io.beanpot.support.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What H2 does with a transaction in which a statement fails or commits, and where PostgreSQL would differ. */
class CaughtErrorsTest extends ContainerTest {
    private DataSource source;

    private void deployIn(String mode) {
        set("beanpot.datasource.default.url", "jdbc:h2:mem:" + UUID.randomUUID() + ";LOCK_TIMEOUT=20000;MODE=" + mode);
        deploy();
        source = lookup("java:comp/DefaultDataSource", DataSource.class);
        Sql.execute(source, "create table entry (id int primary key, n int); insert into entry values (1, 0), (2, 0)");
    }

    private void failQuietly(String sql) {
        assertThat(catchThrowable(() -> Sql.execute(source, sql))).isNotNull();
    }

    private void rollBackAfter(String sql) {
        container.inTransaction(() -> {
            Sql.execute(source, sql);
            Jndi.registry().setRollbackOnly();
        });
    }

    @Test
    void commitAfterAnErrorIsOneThatPostgreSqlWouldRefuse() throws SQLException {
        deployIn("PostgreSQL");

        container.inTransaction(() -> failQuietly("insert into entry values (1, 0)"));
        container.inTransaction(() -> {
            try (Connection connection = source.getConnection()) {
                assertThatThrownBy(() -> connection.prepareStatement("select * from absent"))
                        .isInstanceOf(SQLException.class);
            }
        });

        assertThat(warnings.take())
                .allMatch(warning -> warning.contains("on PostgreSQL it would have failed"))
                .satisfiesExactly(
                        first -> assertThat(first).contains("primary key"),
                        second -> assertThat(second).contains("ABSENT"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "truncate table entry",
                "/* first */ CREATE TABLE more (id int)",
                "delete from entry; alter table entry add more int"
            })
    void rollbackThatComesTooLateIsOneThatPostgreSqlWouldHonour(String sql) {
        deployIn("PostgreSQL");

        rollBackAfter(sql);

        assertThat(warnings.take()).singleElement().asString().contains("PostgreSQL would have undone all of it");
    }

    @Test
    void nothingIsSaidWherePostgreSqlWouldDoTheSame() {
        deployIn("PostgreSQL");

        failQuietly("select 1 / 0");
        container.inTransaction(() -> Sql.execute(source, "truncate table entry"));
        rollBackAfter("select '; drop table entry' -- ; drop table entry");
        container.inTransaction(() -> {
            Sql.execute(source, "savepoint s");
            failQuietly("select 1 / 0");
            Sql.execute(source, "rollback to savepoint s");
        });
        container.inTransaction(() -> {
            failQuietly("select 1 / 0");
            Jndi.registry().setRollbackOnly();
        });

        assertThat(warnings.take()).isEmpty();
    }

    @Test
    void otherDatabasesGoOnAfterAnError() {
        deployIn("Oracle");

        container.inTransaction(() -> {
            failQuietly("insert into entry values (1, 0)");
            Sql.execute(source, "insert into entry values (3, 0)");
        });

        assertThat(Sql.column(source, "select id from entry")).containsExactly("1", "2", "3");
    }

    @Test
    void caughtDeadlockDoesNotCommitTheRestOfItsTransaction() throws Exception {
        deployIn("Regular");
        CyclicBarrier bothHoldARow = new CyclicBarrier(2);
        IntFunction<Callable<Throwable>> crossing = own -> () -> catchThrowable(() -> container.inTransaction(() -> {
            Sql.execute(source, "update entry set n = n + 1 where id = " + own);
            bothHoldARow.await();
            Events.add(String.valueOf(
                    catchThrowable(() -> Sql.execute(source, "update entry set n = n + 1 where id <> " + own))));
            Sql.execute(source, "insert into entry values (" + (own + 10) + ", 1)");
        }));
        FutureTask<Throwable> other = new FutureTask<>(crossing.apply(1));
        new Thread(other).start();

        assertThat(Stream.of(crossing.apply(2).call(), other.get()).filter(Objects::nonNull))
                .singleElement()
                .asString()
                .contains("an SQL error was caught", "deadlock");
        assertThat(Sql.column(source, "select n from entry")).containsExactly("1", "1", "1");
        assertThat(warnings.take()).as("Narayana's").isNotEmpty();
    }
}
