package io.beanpot.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.office.Signature;
import io.beanpot.support.Postgres;
import io.beanpot.test.Deploy;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Deploy(
        classes = Signature.class,
        properties = {Postgres.URL, Postgres.USER})
@Tag("slow")
class ExportOnPostgresTest extends ExportTest {
    static {
        Postgres.start();
    }

    @Override
    String jsonParameter() {
        return "?::json";
    }

    @ParameterizedTest
    @ValueSource(strings = {"rows.yml", "rows.json", "rows.xml", "rows.full.xml", "rows.xlsx", "csv"})
    void serversOwnValuesComeBack(String name) {
        execute("""
                create table edge (id int, d date, ts timestamp, tz timestamptz, t time, n numeric, f float8, one bit, bits bit(3),
                  any_bits varbit, words tsvector);
                insert into edge values (1, 'infinity', 'infinity', 'infinity', '24:00', 'NaN', 'NaN', '1', '010', '', ''),
                  (2, '-infinity', '-infinity', '-infinity', '00:00', '-Infinity', 'Infinity', '0', '000', '01', 'a b'),
                  (3, null, null, null, null, null, null, null, null, null, null)""");
        List<String> before = rows("select edge::text from edge order by id");
        String file = folder.resolve(name).toString();

        dataSets().export().tables("edge").to(Path.of(file));
        dataSets().assertMatches(file);
        dataSets().load(file);

        assertThat(rows("select edge::text from edge order by id")).isEqualTo(before);
    }

    @Test
    void rowOfAnInheritingTableComesBackOnce() {
        execute("""
                create table receipt (id int, total int); create table receipt_2024 () inherits (receipt);
                insert into receipt values (1, 5); insert into receipt_2024 values (2, 10)""");
        Path file = folder.resolve("all.yml");

        dataSets().export().to(file);
        dataSets().load(file.toString());

        dataSets().assertMatches(file.toString());
        assertThat(rows("select tableoid::regclass, id from receipt order by id"))
                .containsExactly("receipt|1", "receipt_2024|2");
    }

    @Test
    void circleOfRestrictingKeysIsCleared() {
        execute("""
                create table depot (id int primary key, keeper_id int not null);
                create table keeper (id int primary key, depot_id int not null references depot on delete restrict);
                insert into depot values (1, 1); insert into keeper values (1, 1);
                alter table depot add foreign key (keeper_id) references keeper on delete restrict""");

        load("keeper: [{id: 2, depot_id: 1}]\ndepot: [{id: 1, keeper_id: 2}]");

        assertThat(rows("select * from keeper, depot")).containsExactly("2|1|1|2");
    }
}
