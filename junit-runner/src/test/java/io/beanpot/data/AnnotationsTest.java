package io.beanpot.data;

import static io.beanpot.support.Sql.execute;
import static io.beanpot.support.Sql.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerRunner;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Label;
import io.beanpot.office.Note;
import io.beanpot.office.Signature;
import io.beanpot.support.Outcome;
import io.beanpot.support.Postgres;
import io.beanpot.test.Deploy;
import io.beanpot.test.Isolation;
import io.beanpot.test.data.DataSet;
import io.beanpot.test.data.Entities;
import io.beanpot.test.data.ExpectedDataSet;
import io.beanpot.test.data.ExportDataSet;
import io.beanpot.test.data.Sql;
import io.beanpot.test.data.Strategy;
import io.beanpot.test.data.TestData;
import io.beanpot.testng.EmbeddedContainerListener;
import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Path;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

/** Where the data annotations stand in the life of a test. */
class AnnotationsTest {
    @EmbeddedContainerTest
    @Deploy(classes = {Note.class, Label.class, Signature.class})
    abstract static class WithNotes {
        @Resource
        DataSource source;

        @Inject
        EmbeddedContainer container;

        List<String> notes() {
            return rows(source, "select text from note order by id");
        }

        @Stateless
        public static class Scribe {
            @PersistenceContext
            EntityManager manager;

            @TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
            public long count() {
                return manager.createQuery("select count(*) from Note", Long.class)
                        .getSingleResult();
            }

            public void write(String text) {
                Note note = new Note();
                note.text = text;
                manager.persist(note);
            }

            @jakarta.ejb.Asynchronous
            public void writeLater(String text) {
                write(text);
            }
        }
    }

    @DataSet
    static class Conventional extends WithNotes {
        @BeforeEach
        void rowsAreThereBeforeThis() {
            assertThat(notes()).contains("by the class's name");
        }

        @Test
        void classFile() {
            assertThat(notes()).hasSize(1);
        }

        @Test
        @DataSet(strategy = Strategy.INSERT)
        @ExpectedDataSet
        void ownFile() {
            assertThat(notes()).hasSize(2);
        }

        @Test
        @DataSet(strategy = Strategy.INSERT)
        void fileWithTwoExtensions() {
            assertThat(notes()).endsWith("in full XML");
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @DataSet("labels, /datasets/first.yml")
    @interface Labelled {}

    static class Named extends WithNotes {
        @Test
        @Labelled
        void severalFilesAreOneDataSet() {
            assertThat(rows(source, "select l.id, text from label l join note n on n.id = note_id"))
                    .containsExactly("7|first");
        }

        @Test
        @DataSet(value = "first.yml", dataSource = "office")
        @ExportDataSet(value = "target/exported/notes.json", tables = "note")
        @ExportDataSet
        @ExpectedDataSet("later.yml")
        void backgroundWorkEndsBeforeTheComparison(Scribe scribe) {
            scribe.writeLater("later");
        }

        @Test
        @Sql(value = "notes.sql", statements = "update note set text = upper(text) where id = 1")
        void scriptsRunBeforeStatementsAndMoveTheIds(Scribe scribe) {
            scribe.write("three");

            assertThat(notes()).containsExactly("ONE", "two; too", "three");
        }
    }

    @Deploy(
            classes = {Note.class, Label.class, Signature.class},
            isolation = Isolation.ROLLBACK)
    static class RolledBack extends WithNotes {
        @RepeatedTest(2)
        @DataSet("first.yml")
        @ExpectedDataSet("later.yml")
        void otherTransactionsSeeTheRowsAndTheComparisonSeesThisOnes(Scribe scribe) {
            assertThat(scribe.count()).isOne();
            scribe.write("later");
        }
    }

    @Test
    void filesAreFoundByNameOrByConvention() {
        Outcome.ofJupiter(Conventional.class, Named.class, RolledBack.class).assertAllPassed(8);

        assertThat(Path.of("target/exported/notes.json")).content().contains("\"TEXT\" : \"later\"");
        assertThat(Path.of("target/beanpot/Named.backgroundWorkEndsBeforeTheComparison.yml"))
                .content()
                .contains("later");
    }

    static class Failing extends WithNotes {
        @Test
        @DataSet("nowhere.yml")
        void missingFile() {}

        @Test
        @DataSet
        void noConventionalFile() {}

        @Test
        @DataSet(value = "first.yml", dataSource = "archive")
        void unknownDataSource() {}

        @Test
        @DataSet("first.yml")
        @ExpectedDataSet("later.yml")
        void mismatch() {}

        @Test
        @Sql(statements = "select 1;\nselect nonsense", phase = Sql.Phase.AFTER)
        void sqlRunsAfterAFailure() {
            throw new AssertionError("its own");
        }

        @Test
        void usesGeneratedEntities(Entities entities) {
            assertThat(entities.seed(42).make(Note.class).text).isEmpty();
        }
    }

    @Test
    void failuresSayWhereAndWhy() {
        Outcome outcome = Outcome.ofJupiter(Failing.class);

        assertThat(outcome.failureOf("missingFile"))
                .hasMessageContaining(
                        "Failing.missingFile: there is no nowhere.yml. Looked on the class path for io/beanpot/data/nowhere.yml, datasets/nowhere.yml, nowhere.yml");
        assertThat(outcome.failureOf("noConventionalFile"))
                .hasMessageContaining("there is no Failing.noConventionalFile.yml or Failing.yml");
        assertThat(outcome.failureOf("unknownDataSource"))
                .hasMessageContaining("there is no data source or persistence unit \"archive\"");
        assertThat(outcome.failureOf("mismatch"))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("1 missing");
        assertThat(outcome.printed("sqlRunsAfterAFailure"))
                .contains("its own", "sqlRunsAfterAFailure:2: the statement failed");
        assertThat(outcome.printed("usesGeneratedEntities")).contains("seed(42)");
    }

    abstract static class SeededBase extends WithNotes {
        static int runs;

        @TestData
        static void zero(EntityManager manager) {
            runs++;
            manager.persist(new Note());
        }
    }

    static class Seeded extends SeededBase {
        @TestData
        static void more(Scribe scribe, DataSource source) {
            execute(source, "update note set text = 'base'");
            scribe.write("own");
        }

        @RepeatedTest(2)
        void startsWithTheRows() {
            assertThat(notes()).containsExactly("base", "own");
            execute(source, "delete from note");
        }

        @Nested
        class Inner {
            @TestData
            static void further(Scribe scribe) {
                scribe.write("inner");
            }

            @Test
            void hasThoseOfBoth() {
                assertThat(notes()).containsExactly("base", "own", "inner");
            }
        }
    }

    static class Unseeded extends WithNotes {
        @Test
        void hasNone() {
            assertThat(notes()).isEmpty();
        }
    }

    static class BadlySeeded extends WithNotes {
        @TestData
        void notStatic() {}

        @RepeatedTest(2)
        void neverRuns() {}
    }

    @Test
    void seedIsCommittedOncePerClass() {
        SeededBase.runs = 0;

        Outcome.ofJupiter(Seeded.class, Unseeded.class).assertAllPassed(4);

        assertThat(SeededBase.runs).isOne();
        assertThat(Outcome.ofJupiter(BadlySeeded.class).failures().values())
                .isNotEmpty()
                .allMatch(failure -> failure.getMessage().endsWith("so it must be static."));
    }

    @EmbeddedContainerTest
    @DataSet("ledger.yml")
    abstract static class OnTheServersOwn {
        @Test
        @Sql(statements = "insert into ledger values ('after')", phase = Sql.Phase.AFTER)
        void loads(DataSource source) {
            assertThat(rows(source, "select entry from ledger")).containsExactly("loaded");
        }
    }

    @Deploy(
            classes = Signature.class,
            isolation = Isolation.ROLLBACK,
            properties = {Postgres.URL, Postgres.USER, "beanpot.datasource.default.reset=skip"})
    static class InsideTheTransaction extends OnTheServersOwn {}

    @Deploy(
            classes = Signature.class,
            properties = {Postgres.URL, Postgres.USER, "beanpot.datasource.default.reset=skip"})
    static class ForGood extends OnTheServersOwn {}

    @Test
    void databaseThatIsLeftAloneIsOnlyClearedInsideTheTestsTransaction() {
        execute(
                Postgres.direct(),
                "drop table if exists ledger; create table ledger (entry text); insert into ledger values ('precious')");

        Outcome.ofJupiter(InsideTheTransaction.class).assertAllPassed(1);
        assertThat(Outcome.ofJupiter(ForGood.class).failureOf("loads"))
                .hasMessageContaining("CLEAN_INSERT would delete rows for good");

        assertThat(rows(Postgres.direct(), "select entry from ledger")).containsExactly("precious");
    }

    @org.junit.runner.RunWith(EmbeddedContainerRunner.class)
    public static class UnderJUnit4 extends WithNotes {
        @org.junit.Test
        @DataSet("first.yml")
        @ExpectedDataSet("later.yml")
        public void mismatch() {}
    }

    @org.testng.annotations.Listeners(EmbeddedContainerListener.class)
    public static class UnderTestNg extends WithNotes {
        @org.testng.annotations.Test
        @DataSet("first.yml")
        @ExpectedDataSet("later.yml")
        public void mismatch() {}
    }

    @Test
    void eachFrameworkLoadsAndCompares() {
        assertThat(List.of(Outcome.ofJUnit4(UnderJUnit4.class), Outcome.ofTestNg(testng -> {}, UnderTestNg.class)))
                .allSatisfy(outcome -> assertThat(outcome.failureOf("mismatch"))
                        .hasMessageContaining("0 differing, 1 missing, 0 extra"));
    }
}
