package io.beanpot.data;

import static io.beanpot.support.Sql.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Signature;
import io.beanpot.support.Outcome;
import io.beanpot.support.Postgres;
import io.beanpot.test.Deploy;
import io.beanpot.test.data.Sql;
import io.beanpot.test.internal.script.Dialect;
import io.beanpot.test.internal.script.SqlScript;
import io.beanpot.test.internal.script.SqlStatement;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SqlScriptTest {
    private static final String TEA = "create table tea (id int primary key, name varchar(20))";

    /** A bar stands where a script is to be split. */
    static Stream<String> splits() {
        return Stream.of(
                "select 'a;b', 'it''s;', \"c;\", `d;`;| select E'\\';', 'c:\\';| select 3",
                "select 1 /* a; /* nested; */ b; */ + 1 -- c;\n + 1;| select a$b$ from t;| select $1",
                "create function f() returns int as $body$ begin return 1; end; $$ ; $body$ language plpgsql;| select 2",
                "begin;| insert into t values (1);| commit",
                "create rule r as on insert to t do (delete from a; delete from b);| select 2",
                "create procedure p() begin atomic insert into t values (case when true then 1 end); select t.end from t; end;| select 2",
                "CREATE TRIGGER t BEFORE INSERT ON x FOR EACH ROW BEGIN IF a THEN SET b = 1; END IF; CASE c WHEN 1 THEN SET d = 1; END CASE; END;| select 2");
    }

    @ParameterizedTest
    @MethodSource
    void splits(String marked) {
        assertThat(texts(marked.replace("|", ""))).containsExactly(marked.split(";\\| ", -1));
    }

    @Test
    void eachLineIsAStatementIfEachBeginsOne() {
        assertThat(
                        texts(
                                "-- teas\r\ninsert into t values ('a\r\nb')\r\n\r\nupdate t set a = 1 -- why\r\ndelete from t\r\n"))
                .containsExactly("insert into t values ('a\r\nb')", "update t set a = 1", "delete from t");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "insert into t\nselect * from u",
                "merge into t using u on a = b when matched then\nupdate set a = 1",
                "alter table t\ndrop column a",
                "with old as (select 1)\ndelete from t",
                "create trigger x before insert on t for each row\ninsert into u values (1)",
                "create rule r as on insert to t do instead\ninsert into u values (1)",
            })
    void statementOfSeveralLinesStaysWhole(String sql) {
        assertThat(texts(sql + ";")).hasSize(1);
    }

    @Test
    void otherDelimitersAreFollowed() {
        assertThat(texts("DELIMITER $$\ncreate procedure p() begin select 1; end$$\nDELIMITER ;\nselect 2;"))
                .containsExactly("create procedure p() begin select 1; end", "select 2");
        assertThat(
                        texts(
                                "create procedure p is n number; begin n := 4 / 2; end;\r\n/\r\nselect 1;\r\nselect 2\r\nGO\r\n"))
                .containsExactly("create procedure p is n number; begin n := 4 / 2; end;", "select 1", "select 2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "create user ann password 'hush; mum' nonsense",
                "create user ann nonsense 'hush''mum' -- a password\n admin",
                "create user ann password $$hush mum$$ nonsense",
                "create user ann password \"hush mum\" nonsense",
                "alter user nobody identified by hush",
                "alter user nobody set password 'hush@mum'",
                "select cast('hush mum' as int) as secret"
            })
    void failedStatementShowsNoPassword(String sql) throws SQLException {
        try (Connection h2 = DriverManager.getConnection("jdbc:h2:mem:");
                Connection postgreSql = Postgres.direct().getConnection()) {
            for (Connection connection : List.of(h2, postgreSql)) {
                StringWriter said = new StringWriter();
                catchThrowable(() -> new SqlStatement(sql, "users.sql:1").execute(connection))
                        .printStackTrace(new PrintWriter(said));

                assertThat(said.toString())
                        .contains("users.sql:1: the statement failed")
                        .doesNotContainIgnoringCase("hush", "mum");
            }
        }
    }

    @Test
    void statementKnowsItsLine() {
        assertThat(SqlScript.split(
                        "a.sql", "-- one\n\nselect 'two\nlines';;\n/* c */ select 2; -- the end", Dialect.OTHER))
                .extracting(SqlStatement::place)
                .containsExactly("a.sql:3", "a.sql:5");
    }

    static Stream<Arguments> refuses() {
        return Stream.of(
                arguments(
                        "select 1;\nselect 'open;\nselect 2;", "a.sql:2: the quote ' that opens here is never closed."),
                arguments("\n", "a.sql: is empty."),
                arguments("select 1;\n/* open", "a.sql:2: the comment that opens here is never closed."),
                arguments(
                        "\nselect (1;\nselect 2;",
                        "a.sql:2: a parenthesis or a BEGIN in this statement is never closed."),
                arguments("# Ann's rows\nselect 1;", "a.sql:1: # begins a comment only in MySQL and MariaDB."),
                arguments("select 1;\n\\connect other\n", "a.sql:2: only psql can run \\connect."),
                arguments("COPY t (a) FROM stdin;\n1\n", "a.sql:1: the rows of this COPY do not end"),
                arguments("COPY t FROM stdin;\n1\t2\n3 4\n\\.", "a.sql:3: this row has 1 values"),
                arguments("COPY t FROM stdin (format csv);\n1\n\\.", "a.sql:1: COPY is read only in its text format"));
    }

    @ParameterizedTest
    @MethodSource
    void refuses(String script, String message) {
        assertThatThrownBy(() -> texts(script)).hasMessageStartingWith(message);
    }

    @Nested
    @EmbeddedContainerTest
    @Deploy(classes = Signature.class)
    class OnH2 {
        @Test
        @Sql(statements = """
                create schema other; create table other.t (id int generated by default as identity);
                set schema other; insert into other.t values (5);
                create alias public.twice as $$ int twice(int n) { int m = n; return m * 2; } $$""")
        void bodyRunsAndTheConnectionIsAsBefore(DataSource source) {
            io.beanpot.support.Sql.execute(source, "insert into other.t default values");

            assertThat(rows(source, "select twice(max(id)), current_schema from other.t"))
                    .containsExactly("12|PUBLIC");
        }

        @Test
        @Sql(statements = {TEA, "insert into tea values (1, 'green')\ninsert into tea values (2, 'a\r\nb')\n"})
        void linesWithoutSemicolonsRunAndKeepTheLineEndsInTheirTexts(DataSource source) {
            assertThat(rows(source, "select name from tea order by id")).containsExactly("green", "a\r\nb");
        }
    }

    @Nested
    @EmbeddedContainerTest
    @Deploy(
            classes = Signature.class,
            properties = {Postgres.URL, Postgres.USER})
    class OnPostgres {
        @Test
        @Sql(statements = """
                select pg_catalog.set_config('search_path', '', false);
                create function public.twice(n int) returns int language sql begin atomic select 0; select n * 2; end;
                do $$ begin perform public.twice(1); end $$""")
        @Sql(statements = "drop function twice", phase = Sql.Phase.AFTER)
        void bodyRunsAndTheConnectionIsAsBefore(DataSource source) {
            assertThat(rows(source, "select twice(6), current_schema")).containsExactly("12|public");
        }
    }

    @EmbeddedContainerTest
    @Deploy(classes = Signature.class)
    static class CommitsAndFails {
        @Test
        @Sql(statements = TEA)
        @Sql(
                statements =
                        "insert into tea values (1, 'a');\nCOMMIT;\ninsert into tea values (2, 'b');\ninsert into tea values (2, 'b');")
        void neverRuns() {
            throw new AssertionError("The script was to fail");
        }
    }

    @Test
    void failureSaysWhatTheScriptHasCommitted() {
        assertThat(Outcome.ofJupiter(CommitsAndFails.class).failureOf("neverRuns"))
                .message()
                .containsPattern("(?s):4: the statement failed.*What the script did up to .*:2 stays");
    }

    @BeforeAll
    static void startTheServer() {
        Postgres.start();
    }

    private static List<String> texts(String script) {
        return SqlScript.split("a.sql", script, Dialect.OTHER).stream()
                .map(SqlStatement::text)
                .toList();
    }
}
