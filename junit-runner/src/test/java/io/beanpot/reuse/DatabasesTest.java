package io.beanpot.reuse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Note;
import io.beanpot.office.Notes;
import io.beanpot.office.Signature;
import io.beanpot.support.Outcome;
import io.beanpot.support.Postgres;
import io.beanpot.support.Sql;
import io.beanpot.test.Deploy;
import io.beanpot.test.Isolation;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No database is cleared by accident, and the container's own come back whole. */
class DatabasesTest {
    private static final String KEPT = "beanpot.datasource.default.reset=";

    @BeforeEach
    void fillTheServersDatabase() {
        Sql.execute(
                Postgres.direct(),
                "drop table if exists ledger; create table ledger (id serial, entry text); insert into ledger (entry) values ('precious')");
    }

    @EmbeddedContainerTest
    @Deploy(
            classes = Signature.class,
            fresh = true,
            properties = {Postgres.URL, Postgres.USER})
    static class Scratch {
        static String name;

        @Test
        void startsEmpty(DataSource source) {
            name = Sql.rows(source, "select current_database()").get(0);
            Sql.execute(source, "create table ledger (id int)");
        }
    }

    @Test
    void configuredServerGetsAScratchDatabaseThatIsDropped() {
        Outcome.ofJupiter(Scratch.class).assertAllPassed(1);

        assertThat(Scratch.name).startsWith("beanpot_scratch_");
        assertThat(Sql.rows(Postgres.direct(), "select datname from pg_database"))
                .doesNotContain(Scratch.name);
        assertThat(Sql.rows(Postgres.direct(), "select entry from ledger")).containsExactly("precious");
    }

    @EmbeddedContainerTest
    abstract static class Writing {
        @RepeatedTest(2)
        void writes(DataSource source) {
            Sql.execute(source, "insert into ledger (entry) values ('test')");
        }
    }

    @Deploy(
            classes = Signature.class,
            fresh = true,
            properties = {Postgres.URL, Postgres.USER, KEPT + "restore"})
    static class Restored extends Writing {}

    @Deploy(
            classes = Signature.class,
            fresh = true,
            properties = {Postgres.URL, Postgres.USER, KEPT + "skip"})
    static class Skipped extends Writing {}

    @Deploy(
            classes = Signature.class,
            properties = {Postgres.URL, Postgres.USER, "beanpot.database.scratch=false"})
    static class Unspecified extends Writing {}

    @Deploy(
            classes = Signature.class,
            properties = {Postgres.URL, "beanpot.datasource.default.user=guest"})
    static class Unprivileged extends Writing {}

    @Deploy(
            classes = Signature.class,
            properties = "beanpot.datasource.default.class=org.postgresql.ds.PGSimpleDataSource")
    static class WithoutUrl extends Writing {}

    @Test
    void existingDatabaseIsRestoredOrLeftAloneOnlyAsAKeySays() {
        Outcome.ofJupiter(Restored.class).assertAllPassed(2);
        assertThat(Sql.rows(Postgres.direct(), "select * from ledger")).containsExactly("1|precious");

        Outcome.ofJupiter(Skipped.class).assertAllPassed(2);
        assertThat(Sql.rows(Postgres.direct(), "select * from ledger"))
                .containsExactly("1|precious", "2|test", "3|test");
    }

    @EmbeddedContainerTest
    abstract static class Destroying {
        @RepeatedTest(2)
        void destroys(DataSource source) {
            assertThat(Sql.rows(source, "select * from ledger")).containsExactly("1|precious");
            Sql.execute(source, "delete from ledger; alter table ledger add more int");
        }
    }

    @Deploy(
            classes = Signature.class,
            fresh = true,
            properties = {Postgres.URL, Postgres.USER, KEPT + "restore"})
    static class Migrating extends Destroying {}

    @Entity(name = "Ledger")
    static class Row {
        @Id
        int id;
    }

    @EmbeddedContainerTest
    @Deploy(
            classes = {Row.class, Note.class, Notes.class},
            fresh = true,
            isolation = Isolation.NONE,
            properties = {
                Postgres.URL,
                Postgres.USER,
                KEPT + "restore",
                "beanpot.persistence.property.hibernate.hbm2ddl.auto=create"
            })
    static class Dropping {
        @Test
        void findsANewSchema(DataSource source) {
            assertThat(Sql.rows(source, "select * from ledger")).isEmpty();
        }
    }

    @Test
    void usersRowsOutliveDdlAndTheDropOfTheSchema() {
        Outcome.ofJupiter(Migrating.class, Dropping.class).assertAllPassed(3);

        assertThat(Sql.rows(Postgres.direct(), "select * from ledger")).containsExactly("1|precious");
        assertThat(Sql.rows(Postgres.direct(), "select 1 from pg_namespace where nspname ~ 'beanpot'"))
                .isEmpty();
    }

    @EmbeddedContainerTest
    @Deploy(
            classes = Signature.class,
            fresh = true,
            properties = {Postgres.URL, Postgres.USER, KEPT + "restore"})
    static class Irreversible {
        @Test
        void destroys(DataSource source) {
            Sql.execute(source, "delete from ledger");
            Sql.execute(Postgres.asSuperuser(), "alter table ledger owner to guest");
        }
    }

    @EmbeddedContainerTest
    abstract static class Sharing {
        static final Set<EmbeddedContainer> CONTAINERS = new LinkedHashSet<>();

        @BeforeEach
        void remember(EmbeddedContainer container) {
            CONTAINERS.add(container);
        }
    }

    @Deploy(
            classes = {Signature.class, Row.class, Note.class, Notes.class},
            properties = {
                Postgres.URL,
                Postgres.USER,
                KEPT + "restore",
                "beanpot.persistence.property.hibernate.hbm2ddl.auto=create"
            })
    static class SharingDropper extends Sharing {
        @Test
        void findsANewSchema(DataSource source) {
            assertThat(Sql.rows(source, "select * from ledger")).isEmpty();
        }
    }

    @Deploy(
            classes = {Signature.class, Row.class},
            properties = {Postgres.URL, Postgres.USER, KEPT + "restore"})
    static class SharingReader extends Sharing {
        @Test
        void findsTheUsersRows(DataSource source) {
            assertThat(Sql.rows(source, "select * from ledger")).containsExactly("1|precious");
        }
    }

    @Test
    void containersTakeTurnsAtOneDatabaseAndTheLastRestoresIt() {
        try {
            for (Class<?> next :
                    List.of(SharingReader.class, SharingDropper.class, SharingReader.class, SharingDropper.class)) {
                Outcome.ofJupiter(next).assertAllPassed(1);
            }
            assertThat(Sharing.CONTAINERS).hasSize(2);
        } finally {
            Sharing.CONTAINERS.forEach(EmbeddedContainer::close);
        }

        assertThat(Sql.rows(Postgres.direct(), "select * from ledger")).containsExactly("1|precious");
    }

    @Test
    void failedRestoreFailsTheTestAndTheNextRunRepeatsIt() {
        assertThat(Outcome.ofJupiter(Irreversible.class).failureOf("destroys"))
                .hasMessageContainingAll("Cannot restore the data source default", "beanpot_copy.content");

        Sql.execute(Postgres.asSuperuser(), "alter table ledger owner to clerk");
        Outcome next = Outcome.ofJupiter(Migrating.class);

        assertThat(next.failures()).isEmpty();
        assertThat(next.warnings()).singleElement().asString().contains("are put back");
    }

    @Test
    void withoutAKeyOrAScratchDatabaseNoTestRuns() {
        assertThat(Outcome.ofJupiter(Unspecified.class).failureOf("repetition 2 of 2"))
                .hasMessageContaining("Set beanpot.datasource.default.reset to restore or skip");
        assertThat(Outcome.ofJupiter(Unprivileged.class).failureOf("repetition 1 of 2"))
                .hasMessageContaining("Give the user CREATEDB");
        assertThat(Outcome.ofJupiter(WithoutUrl.class).failureOf("repetition 1 of 2"))
                .hasMessageContaining("only for the URL of an H2 or a PostgreSQL");
        assertThat(Sql.rows(Postgres.direct(), "select entry from ledger")).containsExactly("precious");
    }

    @EmbeddedContainerTest
    @Deploy(classes = Signature.class)
    static class Altering {
        @BeforeAll
        static void createSchema(DataSource source) {
            Sql.execute(source, """
                    create table hen (id int generated always as identity primary key, egg int, twice int generated always as (id * 2), picture blob);
                    create table egg (id int primary key, hen int not null references hen);
                    alter table hen add foreign key (egg) references egg;
                    create table heap (word varchar(9));
                    create sequence tickets start with 7;
                    create sequence few maxvalue 2;
                    create view flock as select id, egg, twice, length(picture) from hen;
                    create view herd as select * from flock;
                    alter table hen add column late int;
                    insert into hen (picture) values (cast(repeat('x', 5000) as varbinary));
                    insert into egg values (5, 1);
                    update hen set egg = 5;
                    insert into heap values ('b'), ('a'), ('b')""");
        }

        @ParameterizedTest
        @ValueSource(
                strings = {
                    "update hen set egg = null; delete from egg; delete from hen",
                    "drop table hen cascade",
                    "alter table heap add column more int",
                    "drop sequence tickets",
                    "drop all objects",
                    "create view extra as select 1",
                    "create table extra (id int primary key); insert into extra values (1)",
                    "create schema extra; create sequence extra.extra",
                    "create unique index extra on egg (hen)",
                    "create or replace view herd as select 1",
                    "select next value for few",
                    "set mode oracle",
                    "set default_null_ordering high",
                    "set referential_integrity false; delete from egg",
                    "delete from heap where word = 'b'; insert into heap select 'z' from system_range(1, 3000)",
                    "select 1"
                })
        void findsTheSchemaAndTheRowsAsTheyWere(String damage, DataSource source) {
            assertThat(Sql.rows(source, "select * from herd")).containsExactly("1|5|2|5000");
            assertThat(Sql.rows(source, "select next value for few, '' is null"))
                    .containsExactly("1|FALSE");
            assertThat(Sql.rows(source, "select * from (values 1, null) order by 1"))
                    .endsWith("1");
            assertThat(Sql.rows(source, "script nodata")).noneMatch(line -> line.contains("EXTRA"));
            assertThat(Sql.rows(source, "select * from heap")).containsExactly("b", "a", "b");
            assertThat(Sql.rows(
                            source,
                            "select next value for tickets, id from final table (insert into hen (egg) values (5))"))
                    .containsExactly("7|2");
            assertThatThrownBy(() -> Sql.execute(source, "insert into egg values (6, 9)"))
                    .hasMessageContaining("Referential integrity");

            Sql.execute(source, damage);
        }
    }

    @Test
    void h2ComesBackFromAnyDamage() {
        Outcome.ofJupiter(Altering.class).assertAllPassed(16);
    }

    @EmbeddedContainerTest
    @Deploy(classes = Signature.class, fresh = true)
    static class Setting {
        @RepeatedTest(2)
        void findsTextCaseSensitive(DataSource source) {
            Sql.execute(source, "create table word (text varchar(9)); insert into word values ('a')");
            assertThat(Sql.rows(source, "select * from word where text = 'A'")).isEmpty();
            Sql.execute(source, "set ignorecase true");
        }
    }

    @Test
    void settingThatH2StoresGivesTheNextTestANewContainer() {
        Outcome outcome = Outcome.ofJupiter(Setting.class);

        assertThat(outcome.failures()).isEmpty();
        assertThat(outcome.warnings()).hasSize(2).allMatch(warning -> warning.contains("SET IGNORECASE"));
    }

    @EmbeddedContainerTest
    @Deploy(
            classes = Signature.class,
            fresh = true,
            properties = {Postgres.URL, Postgres.USER})
    static class Tenants {
        @BeforeAll
        static void createSchema(DataSource source) {
            Sql.execute(source, """
                    create function choose(tenant text) returns text language sql
                      as 'select set_config(''shop.tenant'', tenant, false)'""");
        }

        @RepeatedTest(2)
        void findsNoTenant(DataSource source) {
            assertThat(Sql.rows(source, "select concat(current_setting('shop.tenant', true))"))
                    .containsExactly("");
            Sql.execute(source, "select choose('ann')");
        }
    }

    @Test
    void whatARoutineSetsInASessionIsForgotten() {
        Outcome.ofJupiter(Tenants.class).assertAllPassed(2);
    }

    @EmbeddedContainerTest
    @Deploy(
            classes = Signature.class,
            fresh = true,
            properties = {Postgres.URL, Postgres.USER})
    static class AlteringPostgreSql {
        @BeforeAll
        static void createSchema(DataSource source) {
            Sql.execute(source, """
                    create table hen (id int generated always as identity primary key, egg int, twice int generated always as (id * 2) stored);
                    create table "Egg" (id int primary key, hen int not null references hen on delete restrict);
                    alter table hen add foreign key (egg) references "Egg" deferrable initially deferred;
                    create table audit (n serial) partition by range (n);
                    create table audit_all partition of audit default;
                    create function note() returns trigger language plpgsql as 'begin insert into audit default values; return new; end';
                    create trigger noting after insert on hen for each row execute function note();
                    create aggregate total (int) (sfunc = int4pl, stype = int);
                    insert into hen default values;
                    insert into "Egg" values (5, 1);
                    update hen set egg = 5""");
        }

        @ParameterizedTest
        @ValueSource(
                strings = {
                    "truncate hen cascade",
                    "create view extra as select 1; create index on hen (egg)",
                    "update audit set n = 9",
                    "alter table hen add more int",
                    "drop aggregate total (int)"
                })
        void findsTheRowsAsTheyWere(String damage, DataSource source) {
            Sql.execute(source, "insert into hen default values");

            assertThat(Sql.rows(source, "select * from hen")).containsExactly("1|5|2", "2||4");
            assertThat(Sql.rows(source, "select * from audit")).containsExactly("1", "2");
            Sql.execute(source, damage);
        }
    }

    @Test
    void postgreSqlComesBackPastItsTriggersAndCyclesAndSaysWhatItCannotUndo() {
        Outcome outcome = Outcome.ofJupiter(AlteringPostgreSql.class);

        assertThat(outcome.failures()).isEmpty();
        assertThat(outcome.warnings()).singleElement().asString().contains("new container", "total(integer) is gone");
    }
}
