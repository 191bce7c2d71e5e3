package io.beanpot.data;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.office.Signature;
import io.beanpot.support.Sql;
import io.beanpot.test.Deploy;
import io.beanpot.test.data.Strategy;
import io.beanpot.test.data.TestData;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.PersistenceContext;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

@Deploy(classes = Signature.class, clock = "2030-01-31T23:30:00Z")
class LoadingTest extends DataTest {
    @Entity(name = "Pooled")
    public static class Pooled {
        @Id
        @GeneratedValue
        long id;

        @Lob
        String essay;

        @Lob
        byte[] scan;
    }

    @Entity(name = "Counted")
    public static class Counted {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        long id;
    }

    @PersistenceContext
    EntityManager manager;

    @TestData
    static void schema(DataSource source) {
        Sql.execute(source, MEMBER + """
                ;
                create table team (id int primary key, captain int not null);
                create table player (id int primary key, team int not null references team, mentor int references player);
                alter table team add foreign key (captain) references player;
                create table "order" ("select" int generated always as identity primary key, "Group" varchar(9) default 'none' not null);
                create sequence tickets;
                create table ticket (id int default nextval('tickets') primary key, member bigint references member);
                create table moment (id int, plain timestamp(3), zoned timestamp with time zone, on_day date, at_time time, epoch bigint)""");
    }

    @Test
    void rowsLoadInAnyOrder() {
        load("{ticket: [{id: 1, member: 7}], member: [{id: 7, name: Ann}]}");

        assertThat(rows("select name from ticket join member m on m.id = member"))
                .containsExactly("Ann");
    }

    @Test
    void circlesLoadAgainAndAgainAndConstraintsHoldAfterwards() {
        String circle =
                "{player: [{id: 1, team: 5, mentor: 2}, {id: 2, team: 5, mentor: 1}], team: [{id: 5, captain: 1}]}";
        load(circle);
        load(circle);

        assertThat(rows("select id, mentor from player order by id")).containsExactly("1|2", "2|1");
        assertThatThrownBy(() -> execute("insert into team values (6, 99)"))
                .hasMessageMatching("(?si).*(foreign key|referential).*");
        assertThat(rows("select distinct is_deferrable from information_schema.table_constraints"))
                .containsExactly("NO");
    }

    @Test
    void tablesWhoseRowsFormACircleCanBeEmptied() {
        load("{player: [{id: 1, team: 5}], team: [{id: 5, captain: 1}]}");

        load("{player: [], team: []}");

        assertThat(rows("select id from player union all select id from team")).isEmpty();
    }

    @Test
    void loadThatFailsHalfwayDoomsTheTransactionThatItJoined() {
        container.inTransaction(
                () -> assertThatThrownBy(() -> load("{member: [{id: 1, name: Ann}], ticket: [{id: 1, member: 2}]}"))
                        .hasMessageContaining("rows.yml:1"));

        assertThat(rows("select name from member")).isEmpty();
    }

    @Test
    void rowThatRefersToNothingIsRefusedEvenAmongCircles() {
        load("member: [{id: 1, name: kept}]");

        assertThatThrownBy(() -> load("""
                        member: []
                        team: [{id: 5, captain: 1}]
                        player:
                          - {id: 1, team: 5}
                          - {id: 2, team: 6}"""))
                .hasMessageMatching("(?i).*rows.yml:5: a row of player has team = 6, and team would have no such row.");
        assertThat(rows("select name from member")).containsExactly("kept");
        assertThat(rows("select id from team")).isEmpty();
    }

    @Test
    void longChainOfRowsLoadsFromItsEnd() {
        load("{team: [{id: 5, captain: 0}], player: [{id: 0, team: 5}]}");
        String chain = IntStream.rangeClosed(1, 10_000)
                .mapToObj(id -> id + ",5," + (id + 1) % 10_001 + "\n")
                .collect(joining());

        dataSets().load(Strategy.INSERT, file("player.csv", "id,team,mentor\n" + chain));

        assertThat(rows("select count(*) from player")).containsExactly("10001");
    }

    @Test
    void tableThatOthersReferToIsNotClearedAlone() {
        load("{member: [{id: 7, name: Ann}], ticket: [{id: 1, member: 7}]}");

        assertThatThrownBy(() -> load("member: []"))
                .hasMessageMatching(
                        "(?si).*rows.yml:1: cannot clear member. Rows of ticket may refer to it.*strategy = REFRESH.*ticket.*");
    }

    @Test
    void strategiesKeepOrChangeWhatIsThere() {
        load("member: [{id: 1, name: Ann, zip: '1'}, {id: 2, name: Bob}]");

        dataSets().load(Strategy.INSERT, file("a.yml", "member: [{id: 3, name: Cy}]"));
        dataSets()
                .load(
                        Strategy.REFRESH,
                        file("b.yml", "member: [{id: 1, name: Anne}, {id: 4, name: Di}]"),
                        file("c.yml", "member: [{id: 3}]"));
        dataSets().load(Strategy.UPDATE, file("d.yml", "member: [{id: 2, zip: '2'}]"));

        assertThat(rows("select id, name, zip from member order by id"))
                .containsExactly("1|Anne|1", "2|Bob|2", "3|Cy|", "4|Di|");
        assertThatThrownBy(() -> dataSets().load(Strategy.UPDATE, file("e.yml", "member: [{id: 9, name: x}]")))
                .hasMessageContaining("no row with this key");
        assertThatThrownBy(() -> dataSets().load(Strategy.REFRESH, file("f.yml", "member: [{name: x}]")))
                .hasMessageContaining("finds a row by its primary key");
    }

    @Test
    void reservedWordsAndDefaultsWork() {
        load("ORDER: [{SELECT: 4, group: a}, {select: 5}]");

        assertThat(rows("select * from \"order\" order by 1")).containsExactly("4|a", "5|none");
    }

    @Test
    void generatedIdsMovePastTheLoadedOnes() {
        container.inTransaction(() -> List.of(new Pooled(), new Counted()).forEach(manager::persist));
        String ids =
                IntStream.rangeClosed(1, 120).mapToObj(id -> "{id: " + id + "}").collect(joining(", ", "[", "]"));
        load("{pooled: %s, counted: %1$s, ticket: %1$s, member: [{id: 40, name: a}], order: [{select: 8}]}"
                .formatted(ids));

        container.inTransaction(() -> IntStream.range(0, 60)
                .forEach(i -> List.of(new Pooled(), new Counted()).forEach(manager::persist)));
        execute(
                "insert into ticket (member) values (40); insert into member (name) values ('b'); insert into \"order\" (\"Group\") values ('c')");

        assertThat(rows("select count(*) from pooled union all select count(*) from counted"))
                .containsExactly("180", "180");
        assertThat(
                        rows(
                                "select (select max(id) from ticket), (select max(id) from member), (select max(\"select\") from \"order\")"))
                .containsExactly("121|41|9");
    }

    @Test
    void rowWithoutAnIdLeavesRoomForThoseWithOne() {
        load("member: [{name: a}, {id: 1, name: b}]");

        assertThat(rows("select id, name from member order by id")).containsExactly("1|b", "2|a");
    }

    @Test
    void bytesAreBase64UnlessMarkedAsText() {
        load("pooled: [{id: 1, scan: '[TEXT ISO-8859-1]é'}]");

        assertThat(container.inTransaction(() -> manager.find(Pooled.class, 1L)).scan)
                .containsExactly(0xE9);
        assertThatThrownBy(() -> load("pooled: [{id: 1, scan: hello world}]")).hasMessageContaining("is no Base64");
    }

    @Test
    void largeObjectsAreWhatTheEntityReads() {
        load("pooled: [{id: 1, essay: Zoë, scan: AP8=}]");

        Pooled loaded = container.inTransaction(() -> manager.find(Pooled.class, 1L));
        assertThat(loaded.essay).isEqualTo("Zoë");
        assertThat(loaded.scan).containsExactly(0, -1);
        dataSets().assertMatches(file("same.yml", "pooled: [{essay: Zoë, scan: AP8=}]"));
    }

    @Test
    void timesDoNotDependOnTheZone() {
        abroad("Europe/Berlin", Locale.GERMANY, () -> load("""
                moment:
                  - {id: 1, plain: 2024-03-31 02:30:00.1235, zoned: 2024-03-31 02:30, on_day: 1582-10-10, at_time: "2:30 PM"}
                  - {id: 2, plain: "2024-03-31T02:30+02:00", zoned: 1711845000000}"""));

        assertThat(
                        rows(
                                "select plain, cast(extract(epoch from zoned) as bigint), on_day, at_time from moment order by id"))
                .containsExactly(
                        "2024-03-31 02:30:00.124|1711852200|1582-10-10|14:30:00", "2024-03-31 00:30:00|1711845000||");
    }

    @Test
    void relativeTimesFollowTheContainersClock() {
        container.clock().advance(Duration.ofMinutes(15));

        abroad("Europe/Berlin", Locale.GERMANY, () -> load("""
                moment:
                  - plain: [now-1d 10:00]
                    zoned: "[now+1M]"
                    on_day: [DAY,TOMORROW]
                    epoch: [UNIX_TIMESTAMP]"""));

        assertThat(rows("select plain, cast(extract(epoch from zoned) as bigint), on_day, epoch from moment"))
                .containsExactly("2030-01-31 10:00:00|"
                        + Instant.parse("2030-02-28T23:45:00Z").getEpochSecond() + "|2030-02-02|"
                        + container.clock().instant().getEpochSecond());
    }

    @Test
    void loadJoinsTheCurrentTransactionAndSeesItsEntities() {
        assertThatThrownBy(() -> container.inTransaction(() -> {
                    manager.persist(new Pooled());
                    load("member: [{id: 1, name: Ann}]");
                    dataSets().assertMatches(file("both.yml", "{member: [{name: Ann}], pooled: [{id: 1}]}"));
                    throw new IllegalStateException("undo");
                }))
                .hasMessage("undo");

        assertThat(rows("select id from member")).isEmpty();
    }
}
