package io.beanpot.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Postgres;
import io.beanpot.support.Sql;
import io.beanpot.support.TestModule;
import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MigrationsTest extends ContainerTest {

    @Entity(name = "Memo")
    public static class Memo {
        @Id
        long id;

        String text;
    }

    @Stateless
    public static class Memos {
        @PersistenceContext
        EntityManager entities;

        public List<String> texts() {
            return entities.createQuery("select text from Memo", String.class).getResultList();
        }
    }

    private static final String TABLE = "create table Memo (id bigint primary key, text varchar(20));\n";
    private static final String ROW = "insert into Memo values (1, '${who}');\n";

    private TestModule application() {
        return module(Memo.class, Memos.class).persistenceXml("""
                <persistence-unit name='main'>
                  <jta-data-source>jdbc/memos</jta-data-source>
                  <properties><property name='hibernate.hbm2ddl.auto' value='create-drop'/></properties>
                </persistence-unit>""");
    }

    @ParameterizedTest
    @CsvSource({"flyway, false", "flyway, true", "liquibase, false", "liquibase, true"})
    void runOnceAndBeforeHibernateWhichThenLeavesTheSchemaAlone(String tool, boolean onPostgreSql) {
        if (onPostgreSql) {
            Postgres.newDatabase().as("memos").forEach(this::set);
            set("beanpot.database.scratch", "true");
        }
        set("beanpot.migration.memos." + tool, tool.equals("flyway") ? "db/steps" : "db/log.sql");
        set("beanpot.migration.memos.property." + (tool.equals("flyway") ? "placeholders.who" : "who"), "ann");
        deploy(application()
                .file("db/steps/V1__table.sql", TABLE)
                .file("db/steps/V2__row.sql", ROW)
                .file("db/log.sql", "--liquibase formatted sql\n--changeset us:1\n" + TABLE + ROW));
        Sql.execute(lookup("jdbc/memos", DataSource.class), "delete from Memo");

        container.reset();

        assertThat(container.bean(Memos.class).texts()).containsExactly("ann");
    }

    @Test
    void failureNamesTheKeyAndTheScript() {
        set("beanpot.migration.default.flyway", "db/steps");

        assertThat(problemsOf(application().file("db/steps/V1__broken.sql", "crate table x")))
                .singleElement()
                .asString()
                .contains("beanpot.migration.default.flyway", "V1__broken.sql", "crate table");
        warnings.take();
    }

    @Test
    void misspeltLocationOrDataSourceIsNoEmptyMigration() {
        set("beanpot.migration.memos.flyway", "db/stpes");
        set("beanpot.migration.memso.liquibase", "db/log.sql");

        assertThat(problemsOf(application()))
                .satisfiesExactly(
                        problem -> assertThat(problem).contains("db/stpes"),
                        problem -> assertThat(problem)
                                .contains("no data source or persistence unit \"memso\", only [memos, main]"));
    }

    @Stateless
    public static class Ledger {
        @Resource(lookup = "jdbc/ledger")
        DataSource rows;

        public void clear() {
            Sql.execute(rows, "delete from Memo");
        }
    }

    @Stateless
    public static class Archive {
        @Resource(lookup = "jdbc/archive")
        DataSource rows;
    }

    @Test
    void defaultMeansTheOnlyDataSourceEvenIfNothingDefinesThat() {
        set("beanpot.migration.default.flyway", "db/steps");
        deploy(module(Ledger.class).file("db/steps/V1__table.sql", TABLE));

        assertThatNoException().isThrownBy(container.bean(Ledger.class)::clear);
    }

    @Test
    void defaultIsRefusedAmongSeveralDataSources() {
        set("beanpot.migration.default.flyway", "db/steps");

        assertThat(problemsOf(module(Ledger.class, Archive.class).file("db/steps/V1__table.sql", TABLE)))
                .singleElement()
                .asString()
                .contains("beanpot.migration.default.flyway", "has 2 databases", "ledger", "archive");
    }

    @Test
    void defaultIsRefusedAmongTheDatabasesOfSeveralUnits() {
        set("beanpot.migration.default.flyway", "db/steps");

        assertThat(problemsOf(
                        module(Memo.class).file("db/steps/V1__table.sql", TABLE).persistenceXml("""
                <persistence-unit name='left'><jta-data-source>jdbc/left</jta-data-source></persistence-unit>
                <persistence-unit name='right'><jta-data-source>jdbc/right</jta-data-source></persistence-unit>""")))
                .singleElement()
                .asString()
                .contains("has 2 databases", "[left, right]");
    }
}
