package io.beanpot.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.entry.launcher.Launcher;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.JavaProcess;
import io.beanpot.support.Jndi;
import io.beanpot.support.Postgres;
import io.beanpot.support.Sql;
import io.beanpot.support.Tripwire;
import jakarta.transaction.TransactionManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's own PostgreSQL database under {@code reset = restore}, reached as its owner, who is no superuser. */
@Tag("slow")
class RestoreTest extends ContainerTest {
    private static final String SCHEMA = """
            create schema shop;
            set search_path = shop;
            create type mood as enum ('glad', 'sad');
            create type pair as (a int, b text);
            create domain amount as numeric(8, 2) default 0 check (value >= 0);
            create table customer (id int generated always as identity primary key, name varchar(20) not null unique,
              kind varchar(9) check (kind in ('new', 'old')), mood mood default 'glad', shout text generated always as (upper(name)) stored);
            create table "Order" (id serial primary key, customer int not null references customer, total amount, "it's" text);
            create index by_total on "Order" (total) where total > 1;
            create table odd (f float8, b bytea, t timestamptz, i interval, j json, a int[], p pair, c char(3), x xml, o oid);
            create table nothing ();
            create collation plain (provider = libc, locale = 'C');
            create type span as range (subtype = float8, subtype_diff = float8mi);
            create table rare (s span, word text collate plain) with (fillfactor = 50, toast.autovacuum_enabled = false);


            alter default privileges in schema shop grant select on tables to public;
            create table reading (day date, n int, primary key (day, n)) partition by range (day);
            create table reading_old partition of reading for values from (minvalue) to ('2020-01-01');
            create table reading_rest partition of reading default;
            create table remark (day date, n int, foreign key (day, n) references reading);
            create table animal (name text, legs int);
            create table dog (bark text) inherits (animal);
            create table secret (owner text, word text);
            create table audit (line text);
            create table legacy (n int, customer int);
            create sequence tickets cache 10;
            insert into customer (name, kind) values ('Ann', 'old'), ('Bob', null);
            insert into "Order" (customer, total, "it's") values (1, 9.5, E'a"b\\\\c,{}\\n'), (2, 0, 'NULL'), (2, null, '');
            insert into odd values (0.1::float8 + 0.2, '\\x00ff', '2020-02-29 12:00:00.000001+05', '-1 day +2 hours', '{"a":  1}',
              '[0:1]={1,null}', row(null, 'b'), 'a', 'a<b/>', lo_from_bytea(0, 'large'));
            insert into nothing default values;
            insert into reading values ('2019-01-01', 1), ('2024-01-01', 2);
            insert into remark values ('2024-01-01', 2);
            insert into animal values ('fish', 0);
            insert into dog values ('Rex', 4, 'loud');
            insert into secret values ('me', 'one'), ('you', 'two');
            insert into legacy values (-1, 99);
            insert into rare values ('[1.5,2)', 'word');
            create function is_known(int) returns boolean language sql as 'select exists (select from shop.legacy where n = $1)';
            create table checked (n int check (is_known(n)));
            insert into checked values (-1);
            alter table legacy add constraint positive check (n > 0) not valid, add foreign key (customer) references customer not valid;
            comment on constraint positive on legacy is 'Since last year';
            comment on column customer.name is 'As they like it';
            alter table secret enable row level security, force row level security;
            create policy mine on secret using (owner = 'me');
            create function note() returns trigger language plpgsql as 'begin insert into shop.audit values (tg_op); return new; end';
            create trigger noting after insert on customer for each row execute function note();
            create trigger noting after insert on reading for each row execute function note();
            alter table customer enable always trigger noting;
            create rule noting as on insert to animal do also insert into audit values ('rule');
            create view glad as select id, name from customer where mood = 'glad';
            create materialized view totals as select customer, sum(total) from "Order" group by 1 order by 1;
            grant select, update (name) on customer to public""";

    /** All that there is to see, by other means than the container's. */
    private static final String EVERYTHING = """
            select c.oid::regclass || query_to_xml('select * from ' || c.oid::regclass, true, false, '')::text
              from pg_class c where relnamespace::regnamespace::text !~ '^(pg_|information|beanpot_copy)' and relkind in ('r', 'p', 'v', 'm')
            union all select concat_ws(' ', sequencename, last_value, increment_by) from pg_sequences
            union all select oid || lo_get(oid)::text from pg_largeobject_metadata
            union all select concat_ws(' ', table_name, column_name, udt_name, column_default, is_nullable, is_identity)
              from information_schema.columns where table_schema !~ '^(pg_|information)'
            union all select concat_ws(' ', constraint_name, constraint_type) from information_schema.table_constraints
              where table_schema = 'shop' and constraint_name !~ 'not_null|^remark'
            union all select indexdef from pg_indexes where schemaname = 'shop'
            union all select concat(tgrelid::regclass, tgname, tgenabled) from pg_trigger where not tgisinternal
            union all select concat(tablename, policyname, qual) from pg_policies
            union all select concat(relname, relrowsecurity, relforcerowsecurity) from pg_class where relrowsecurity
            union all select definition from pg_rules where schemaname = 'shop'
            union all select proname || prosrc from pg_proc where pronamespace::regnamespace::text !~ '^(pg_|information|beanpot_copy)'
            union all select enumlabel from pg_enum
            union all select defaclacl::text from pg_default_acl
            union all select reloptions::text from pg_class where reloptions::text ~ 'fillfactor|autovacuum'
            union all select description from pg_description where objoid >= 16384 and description !~ 'Beanpot'
            union all select concat(grantee, column_name, privilege_type) from information_schema.column_privileges
              where table_name = 'customer'
            order by 1""";

    private final Postgres postgres = Postgres.newDatabase();
    private final String owner = "owner_of_" + postgres.url().replaceFirst(".*/", "");
    private final Map<String, String> settings = Map.of(
            "beanpot.datasource.default.url",
            postgres.url() + "?currentSchema=shop",
            "beanpot.datasource.default.user",
            owner,
            "beanpot.datasource.default.reset",
            "restore");
    private List<String> before;

    @BeforeEach
    void fillTheDatabase() {
        administer("create user %1$s; alter database %2$s owner to %1$s; set role %1$s;"
                        .formatted(owner, postgres.url().replaceFirst(".*/", ""))
                + SCHEMA);
        before = everything();
        settings.forEach(this::set);
    }

    /** A restore that fails leaves its file, which only a later one deletes. */
    private void assertCloseFailsWith(String... parts) throws IOException {
        Throwable failure = catchThrowable(container::close);
        assertThat(failure).hasMessageContainingAll(parts);
        Files.delete(Path.of(failure.getMessage().replaceFirst("(?s).*There is another in (.*?\\.jsonl).*", "$1")));
    }

    private void administer(String sql) {
        Sql.execute(postgres.direct(), sql);
    }

    private List<String> everything() {
        return Sql.column(postgres.direct(), EVERYTHING);
    }

    private void run(String sql) {
        Sql.execute(lookup("java:comp/DefaultDataSource", DataSource.class), sql);
    }

    private boolean hasCopy() {
        return !Sql.column(postgres.direct(), "select 1 from pg_namespace where nspname = 'beanpot_copy'")
                .isEmpty();
    }

    @Test
    void everythingComesBackWhateverATestDid() {
        deploy();

        for (String damage : List.of(
                "truncate customer, reading, animal, secret, odd, nothing, legacy cascade",
                "delete from \"Order\"; alter table \"Order\" add more int not null",
                "delete from dog; create function f() returns int language sql as 'select 1'",
                "delete from secret; insert into secret values ('me', 'three')",
                "drop policy mine on secret; alter table secret disable row level security; delete from secret",
                "delete from legacy; alter table legacy validate constraint positive",
                "delete from remark; delete from reading; create table reading_new partition of reading"
                        + " for values from ('2023-01-01') to ('2025-01-01'); insert into reading values ('2024-05-05', 3)",
                "alter table reading detach partition reading_old",
                "delete from animal; create rule swallow as on insert to animal do instead nothing",
                "delete from \"Order\"; alter table \"Order\" add check (total > 100)",
                "alter table customer drop constraint customer_name_key; insert into customer (name) values ('Ann')",
                "alter table customer drop column kind",
                "alter table animal drop column legs",
                "alter table rare drop word; alter table rare add word text collate plain",
                "alter type pair drop attribute b, add attribute b text",
                "alter default privileges in schema shop revoke all on tables from public",
                "alter default privileges revoke all on routines from public; alter default privileges grant all on tables to public",
                "alter table \"Order\" rename to sale; alter table sale rename total to sum",
                "alter table legacy alter n type numeric(5, 1)",
                "alter table customer alter mood set default 'sad', alter name drop not null, alter id drop identity",
                "alter type mood add value 'mad'",
                "drop type pair cascade; drop domain amount cascade",
                "create or replace view glad as select id, name, kind from customer",
                "create or replace function note() returns trigger language plpgsql as 'begin return null; end'",
                "alter table customer disable trigger noting; drop index by_total",
                "revoke insert, update, truncate on customer from public, current_user",
                "delete from \"Order\"; refresh materialized view totals",
                "select lo_unlink(o), lo_from_bytea(0, 'another') from odd",
                "alter sequence tickets increment 5; select nextval('tickets'), setval('\"Order_id_seq\"', 77)",
                "create schema more; create table more.t (c int references customer); insert into more.t values (1)",
                "drop schema beanpot_copy cascade; delete from legacy",
                "drop schema shop cascade")) {
            run(damage);
            assertThat(everything()).as(damage).isNotEqualTo(before);

            assertThatCode(container::reset).as(damage).doesNotThrowAnyException();

            assertThat(everything()).as(damage).containsExactlyElementsOf(before);
            assertThat(hasCopy()).isTrue();
        }
        container.close();
        assertThat(hasCopy()).isFalse();
    }

    @Test
    void sessionsForgetWhatARestoreMakesUntrue() {
        deploy();
        DataSource source = lookup("java:comp/DefaultDataSource", DataSource.class);

        for (int test = 0; test < 2; test++) {
            assertThat(Sql.column(source, "select nextval('tickets')")).containsExactly("1");
            container.reset();
        }
    }

    /** Does its damage, the last of it in a prepared transaction, and waits to be killed. */
    static final class Doomed {
        public static void main(String[] arguments) throws Exception {
            EmbeddedContainer.Builder builder = EmbeddedContainer.builder().modules(Path.of(arguments[0]));
            Stream.of(arguments)
                    .skip(1)
                    .map(pair -> pair.split("=", 2))
                    .forEach(pair -> builder.property(pair[0], pair[1]));
            EmbeddedContainer container = builder.start();
            DataSource source = (DataSource) Jndi.lookup(container.context(), "java:comp/DefaultDataSource");
            Sql.execute(source, "drop table customer cascade; insert into audit values ('written since')");
            container.inTransaction(() -> {
                Sql.execute(source, "delete from audit");
                ((TransactionManager) Jndi.lookup(container.context(), "java:/TransactionManager"))
                        .getTransaction()
                        .enlistResource(new Tripwire("prepare", () -> {
                            System.out.println("The damage is done");
                            new Semaphore(0).acquireUninterruptibly();
                        }));
            });
        }
    }

    @Test
    void nextStartRestoresWhatAKilledJvmHasLeft() throws Exception {
        List<String> arguments = new ArrayList<>(List.of(module().folder().toString()));
        settings.entrySet().forEach(setting -> arguments.add(setting.toString()));
        new JavaProcess(Doomed.class, arguments).awaitLine("The damage is done").close();
        awaitNoContainer();

        deploy();

        assertThat(everything()).containsExactlyElementsOf(before);
        List<String> said = warnings.take();
        assertThat(said).singleElement().asString().contains("was cut short", "are put back");
        Path displaced = Path.of(said.get(0).replaceFirst(".* is saved in ", ""));
        assertThat(displaced).content().contains("\"name\":\"shop.audit\",\"fields\":[\"written since\"]");
        Files.delete(displaced);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "select pg_terminate_backend(pid, 10000) from pg_stat_activity where usename = '%s'",
                "drop owned by %s"
            })
    void closeRestoresWhatAResetCouldNot(String disaster) {
        deploy();
        run("delete from legacy");
        administer(disaster.formatted(owner));

        assertThatThrownBy(container::reset).hasMessageContaining("Cannot restore the rows");
        container.close();

        assertThat(everything()).containsExactlyElementsOf(before);
        assertThat(hasCopy()).isFalse();
    }

    @Test
    void failedRestoreSaysWhereTheCopyIsAndIsTriedAgain() {
        deploy();
        run("delete from legacy");
        administer("alter table shop.legacy owner to postgres");

        assertThatThrownBy(container::reset).hasMessageContaining("beanpot_copy.content");
        assertThatThrownBy(container::close).hasMessageContainingAll("shop.legacy", "beanpot_copy.content");
        awaitNoContainer();
        assertThat(problemsOf(module())).singleElement().asString().contains("beanpot_copy.content");

        administer("alter table shop.legacy owner to " + owner);
        awaitNoContainer();
        deploy();
        assertThat(everything()).containsExactlyElementsOf(before);
        assertThat(warnings.take()).singleElement().asString().contains("are put back");
    }

    @Test
    void whatCannotBeMadeAgainIsNamed() {
        administer("set role " + owner + "; create aggregate shop.total (int) (sfunc = int4pl, stype = int)");
        deploy();
        run("drop aggregate total (int); delete from legacy");

        assertThatThrownBy(container::reset).hasMessageContaining("shop.total(integer) is gone");
        assertThatThrownBy(container::close).hasMessageContainingAll("for good", "All else is back");

        assertThat(everything()).containsExactlyElementsOf(before);
    }

    static Stream<Arguments> obstacles() {
        return Stream.of(
                arguments("alter database %2$s owner to postgres; grant temp on database %2$s to %1$s", "for database"),
                arguments("create table shop.theirs (n int); grant select, delete on shop.theirs to %s", "theirs"),
                arguments("create table shop.theirs (n int); grant insert on shop.theirs to %s", "theirs"),
                arguments("alter table shop.secret owner to postgres; grant all on shop.secret to %s", "secret"),
                arguments(
                        "create table shop.theirs (n int); revoke all on shop.theirs from public",
                        "may drop the schema"),
                arguments(
                        "create schema far; create table far.theirs (n int); create view shop.near as table far.theirs;"
                                + " grant all on shop.near to %s",
                        "through the view shop.near"),
                arguments("create sequence shop.theirs; grant usage, select on shop.theirs to %s", "not set it back"),
                arguments(
                        "set role %s; create table shop.dated (t timestamptz check (t >= now()));"
                                + " insert into shop.dated values (now())",
                        "dated_t_check"));
    }

    @ParameterizedTest
    @MethodSource("obstacles")
    void whatCouldNotBeRestoredIsRefusedBeforehand(String obstacle, String named) {
        administer(obstacle.formatted(owner, postgres.url().replaceFirst(".*/", "")));
        List<String> found = everything();

        assertThat(problemsOf(module()))
                .singleElement()
                .asString()
                .contains("beanpot.datasource.default.reset", "could not be restored", named);

        assertThat(everything()).containsExactlyElementsOf(found);
        assertThat(hasCopy()).isFalse();
    }

    @Test
    void tablesThatTheUserCannotChangeAreNoObstacle() {
        administer("create schema far; create table far.hidden (n int); create table shop.shown as select 1 n;"
                + " grant select on shop.shown to public; create extension citext; create extension pg_trgm");
        List<String> found = everything();
        deploy();

        run("delete from legacy; create table more (word public.citext)");
        container.reset();

        assertThat(everything()).containsExactlyElementsOf(found);
    }

    @Test
    void launcherKeepsNoCopyThatWouldUndoItsWork() throws Exception {
        List<String> arguments =
                new ArrayList<>(List.of("run", module().folder().toString()));
        settings.entrySet().forEach(setting -> arguments.add("-D" + setting));

        new JavaProcess(Launcher.class, arguments).awaitLine("Running").close();

        assertThat(hasCopy()).isFalse();
    }

    private void awaitNoContainer() {
        await().until(() -> Sql.column(
                        postgres.direct(), "select 1 from pg_stat_activity where usename = '" + owner + "'")
                .isEmpty());
    }

    @Test
    void rowsFindTheirColumnsInAnyOrder() {
        administer("alter table shop.animal add tail text default 'long'");
        deploy();
        run("drop table dog");

        assertThatThrownBy(container::reset).hasMessageContaining("of the columns of shop.dog is gone or changed");
        assertThatThrownBy(container::close).hasMessageContaining("All else is back");

        assertThat(Sql.column(postgres.direct(), "select bark || tail from shop.dog"))
                .containsExactly("loudlong");
    }

    @Test
    void tableThatCannotBeMadeAgainHoldsUpNoOther() throws IOException {
        administer(
                "set role " + owner + "; create text search configuration shop.words (copy = simple);"
                        + " create table shop.searched (t text, v tsvector generated always as (to_tsvector('shop.words', t)) stored)");
        deploy();
        run("drop schema shop cascade");

        assertThatThrownBy(container::reset)
                .hasMessageContainingAll("the rows of [shop.searched] are not back", "shop.words");
        assertCloseFailsWith("beanpot_copy.content");

        assertThat(everything()).containsExactlyElementsOf(before);
        assertThat(hasCopy()).isTrue();
    }

    @Test
    void rowsThatAnotherUsersTriggerWritesAreNoticed() throws IOException {
        administer("""
                create table shop.log (line text);
                grant select on shop.log to public;
                create function shop.log() returns trigger security definer language plpgsql
                  as 'begin insert into shop.log values (tg_op); return null; end';
                create trigger logging after delete on shop.legacy execute function shop.log()""");
        deploy();
        run("delete from legacy");

        assertThatThrownBy(container::reset).hasMessageContaining("the rows of [shop.log] are not back");
        assertCloseFailsWith("beanpot_copy.content", "shop.log");

        assertThat(Sql.column(postgres.direct(), "select n from shop.legacy")).containsExactly("-1");
    }
}
