package io.beanpot.data;

import static io.beanpot.support.Sql.execute;
import static io.beanpot.support.Sql.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Signature;
import io.beanpot.support.MariaDb;
import io.beanpot.support.Outcome;
import io.beanpot.support.Postgres;
import io.beanpot.test.Deploy;
import io.beanpot.test.data.Sql;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

/** The files in {@code scripts/dumps} are as {@code pg_dump} 18 and {@code mariadb-dump} 10.11 wrote them. */
class DumpsTest {
    private static final String AS_MYSQL = "beanpot.datasource.default.url=jdbc:h2:mem:shop;MODE=MySQL";

    abstract static class OfPostgreSql {
        @Test
        @Sql("dumps/postgresql.sql")
        void dumpLoadsAsItComes(DataSource source) throws SQLException {
            assertIsTheShop(source);
            assertThat(rows(source, "select id from cheap")).containsExactly("1");
        }
    }

    @Nested
    @EmbeddedContainerTest
    @Deploy(
            classes = Signature.class,
            properties = {Postgres.URL, Postgres.USER})
    class OnPostgreSql extends OfPostgreSql {
        static {
            Postgres.start();
        }
    }

    @Nested
    @EmbeddedContainerTest
    @Deploy(classes = Signature.class, properties = "beanpot.datasource.default.url=jdbc:h2:mem:shop;MODE=PostgreSQL")
    class OnH2AsPostgreSql extends OfPostgreSql {}

    abstract static class OfMariaDb {
        @Test
        @Sql("dumps/mariadb.sql")
        void dumpLoadsAsItComes(DataSource source) throws SQLException {
            assertIsTheShop(source);
            assertThat(rows(source, "select id from writer where flag")).containsExactly("1");
        }

        @Test
        @Sql("dumps/mariadb-quote.sql")
        void escapedQuoteIsAQuote(DataSource source) {
            assertThat(rows(source, "select name from person")).containsExactly("O'Hara");
        }

        @Test
        @Sql(statements = "create table memo (id int, text varchar(40))")
        @Sql("dumps/mariadb-compact.sql")
        void compactDumpHasItsEscapesRead(DataSource source) {
            assertThat(rows(source, "select text from memo")).containsExactly("a\nsay \"hi\"");
        }

        @Test
        @Sql(statements = "create table tea (id int); # Ann's rows\ninsert into tea # it's one\n values (1);")
        void hashBeginsAComment(DataSource source) {
            assertThat(rows(source, "select id from tea")).containsExactly("1");
        }
    }

    @Nested
    @EmbeddedContainerTest
    @Deploy(classes = Signature.class, properties = AS_MYSQL)
    class OnH2AsMySql extends OfMariaDb {}

    @Nested
    @EnabledIf(value = "io.beanpot.support.MariaDb#isInstalled", disabledReason = "MariaDB is not installed")
    class WithAServer {
        private static MariaDb server;

        @BeforeAll
        static void start(@TempDir Path folder) throws IOException {
            server = new MariaDb(folder);
        }

        @AfterAll
        static void stop() {
            server.close();
        }

        @Nested
        @EmbeddedContainerTest
        @Deploy(
                classes = Signature.class,
                fresh = true,
                properties = {MariaDb.URL, "beanpot.datasource.default.reset=skip"})
        class OnMariaDb extends OfMariaDb {
            @Test
            @Sql("dumps/mariadb-trigger.sql")
            void triggerExists(DataSource source) {
                execute(source, "insert into lamp (id) values (1)");

                assertThat(rows(source, "select watts from lamp")).containsExactly("60");
            }
        }
    }

    @EmbeddedContainerTest
    @Deploy(classes = Signature.class, properties = AS_MYSQL)
    static class WithATrigger {
        @Test
        @Sql("dumps/mariadb-trigger.sql")
        void tableIsThere(DataSource source) {
            assertThat(rows(source, "select count(*) from lamp")).containsExactly("0");
        }
    }

    @Test
    void triggerThatH2CannotRunIsNamed() {
        Outcome outcome = Outcome.ofJupiter(WithATrigger.class);

        assertThat(outcome.passed()).hasSize(1);
        assertThat(outcome.warnings())
                .singleElement()
                .asString()
                .contains("mariadb-trigger.sql:", "trigger lamp_in is left out");
    }

    private static void assertIsTheShop(DataSource source) throws SQLException {
        execute(source, "insert into writer (name) values ('Next')");
        execute(source, "insert into book (writer_id) values (3)");

        assertThat(rows(source, "select id, name, kind from writer where active order by id"))
                .containsExactly("1|O'Hara|poet", "2|Dvořák|poet", "3|Next|poet");
        assertThat(rows(source, "select max(id) from book")).containsExactly("4");
        assertThat(rows(source, "select title, price from book where seen = timestamp '2024-03-25 10:15:30.125'"))
                .containsExactly("a\tb\nc:\\temp; \\N|9.50");
        assertThat(rows(source, "select title from book where id in (2, 3) order by id"))
                .containsExactly("\\x41", "");
        try (Connection connection = source.getConnection();
                Statement statement = connection.createStatement();
                ResultSet cover = statement.executeQuery("select cover from book where id = 1")) {
            assertThat(cover.next()).isTrue();
            assertThat(cover.getBytes(1)).containsExactly(0x00, 0xff, 0x27);
        }
        assertThatThrownBy(() -> execute(source, "insert into book (writer_id) values (9)"))
                .hasMessageMatching("(?is).*(foreign key|referential integrity).*");
    }
}
