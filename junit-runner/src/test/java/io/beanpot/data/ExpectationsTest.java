package io.beanpot.data;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.Sql;
import io.beanpot.test.data.TestData;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

class ExpectationsTest extends DataTest {
    @TestData
    static void members(DataSource source) {
        Sql.execute(source, MEMBER + """
                ; insert into member (id, name, zip, balance) values (1, 'Ann', '01067', 5), (2, 'Anne', null, 7.5), (3, 'Bob', null, 7.5);
                create table tag (text varchar(9)); insert into tag values ('a'), ('a'), ('b')""");
    }

    @Test
    void rowsMatchInAnyOrderByTheColumnsThatAreNamed() {
        assertThatCode(
                        () -> matches(
                                "member: [{name: Bob, balance: 7.500}, {name: Ann, balance: 5, zip: 01067}, {name: Anne, balance: 7.5}]"))
                .doesNotThrowAnyException();
    }

    @Test
    void mismatchIsATableOfDifferingMissingAndExtraRows() {
        assertThatThrownBy(() -> matches("""
                        member:
                          - {id: 1, name: Ann, zip: 1067}
                          - {id: 2, name: "regex:A.*"}
                          - {id: 4, name: Di}"""))
                .isInstanceOf(AssertionError.class)
                .hasMessageEndingWith("""
                        expected.yml
                        MEMBER: 1 differing, 1 missing, 1 extra
                                   | ID | NAME  | ZIP     |
                          expected | 1  | "Ann" | "1067"  | expected.yml:2
                           but was |    |       | "01067" |
                          missing  | 4  | "Di"  | NULL    | expected.yml:4
                          extra    | 3  | "Bob" | NULL    |""");
    }

    @Test
    void patternLeavesTheRowThatAnotherNeeds() {
        assertThatCode(() -> matches("member: [{name: 'regex:.*'}, {name: 'regex:An+e?'}, {name: Ann}]"))
                .doesNotThrowAnyException();
        assertThatThrownBy(() -> matches("member: [{name: 'regex:A.*'}, {name: 'regex:A.*'}, {name: 'regex:A.*'}]"))
                .hasMessageContaining("1 missing, 1 extra");
    }

    @Test
    void patternMatchesTheWholeValueAndNeverNull() {
        assertThatThrownBy(() -> contains("member: [{id: 1, name: 'regex:n'}]")).hasMessageContaining("1 differing");
        assertThatThrownBy(() -> contains("member: [{id: 2, zip: 'regex:.*'}]")).hasMessageContaining("1 differing");
        assertThatThrownBy(() -> contains("member: [{name: 'regex:('}]"))
                .hasMessageContaining("expected.yml:1: regex:( is no regular expression");
    }

    @Test
    void equalRowsAreCounted() {
        contains("tag: [{text: a}, {text: a}]");

        assertThatThrownBy(() -> matches("tag: [{text: a}, {text: b}]"))
                .hasMessageContaining("0 differing, 0 missing, 1 extra");
        assertThatThrownBy(() -> contains("tag: [{text: b}, {text: b}]"))
                .hasMessageContaining("0 differing, 1 missing, 0 extra");
    }

    @Test
    void tableWithoutRowsMustBeEmpty() {
        assertThatThrownBy(() -> matches("tag: []")).hasMessageContaining("3 extra");
    }

    @Test
    void ignoredColumnsAreNotEvenRead() {
        String file = file("ignored.yml", "{member: [{id: any, name: Ann, zip: x}], tag: [{text: b}]}");

        dataSets().ignoring("ID", "member.zip").assertContains(file);
        assertThatThrownBy(() -> dataSets().ignoring("id", "tag.zip").assertContains(file))
                .hasMessageContaining("1 differing");
    }

    @Test
    void dataSetThatWouldMatchAnythingIsRefused() {
        assertThatThrownBy(() -> matches("{}")).hasMessageEndingWith("names no table, so it would match any database.");
    }

    private void matches(String yaml) {
        dataSets().assertMatches(file("expected.yml", yaml));
    }

    private void contains(String yaml) {
        dataSets().assertContains(file("expected.yml", yaml));
    }

    @Test
    void manyRowsThatOnlyPatternsTellApartAreMatched() {
        execute(
                "create table log (line varchar(40)); insert into log select 'order ' || x || ' sent at 1' || x from system_range(1, 3000)");
        String expected = IntStream.rangeClosed(1, 3000)
                .mapToObj(i -> "  - {line: 'regex:order " + i + (i % 1000 == 0 ? " (?:sent|lost) .*" : " s?ent at \\d+")
                        + "'}\n")
                .collect(Collectors.joining("", "log:\n", ""));

        dataSets().assertMatches(file("log.yml", expected));
        execute("update log set line = 'order 77 lost' where line like 'order 77 %'");

        assertThatThrownBy(() -> dataSets().assertMatches(file("log.yml", expected)))
                .hasMessageContaining("order 77 lost");
    }
}
