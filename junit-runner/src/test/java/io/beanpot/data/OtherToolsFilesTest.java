package io.beanpot.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.beanpot.office.Signature;
import io.beanpot.support.Sql;
import io.beanpot.test.Deploy;
import io.beanpot.test.data.DataSets;
import io.beanpot.test.data.TestData;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The corners of DbUnit's and Database Rider's formats, as their users write them by hand. */
class OtherToolsFilesTest extends DataTest {
    private static final String FULL = """
            <dataset><table name="T"><column>id</column><column>a</column>
            <row><value>1</value><value>x</value></row><row><value>2</value>%s</row></table></dataset>""";

    @TestData
    static void schema(DataSource source) {
        Sql.execute(source, """
                create table t (id int auto_increment primary key, a varchar(50) default 'dflt', n int default 7 not null);
                create table u (id int primary key, ts timestamp, bin varbinary(99));
                insert into t values (9, 'old', 9)""");
    }

    static Stream<Arguments> loads() {
        return Stream.of(
                arguments("empty-row.yml", "T:\n  - {}\n", ""),
                arguments("empty-row.json", "{\"T\": [{}]}", ""),
                arguments("schema.json", "{\"$schema\": \"./dataset.schema.json\", \"T\": [{\"id\": 1}]}", "1|dflt|7"),
                arguments("hex.yml", "T:\n  - {id: 1, a: 0xFF, n: 0xFF}", "1|0xFF|255"),
                arguments("underscore.yml", "T:\n  - {id: 1, a: 1_000, n: 1_000}", "1|1_000|1000"),
                arguments("none.xml", FULL.formatted("<none/>"), "1|x|7 2|dflt|7"),
                arguments("short-row.xml", FULL.formatted(""), "1|x|7 2|dflt|7"),
                arguments("entity.xml", """
                        <?xml version="1.0"?>
                        <!DOCTYPE dataset [<!ENTITY who "Ann">]>
                        <dataset><T id="1" a="&who;"/></dataset>""", "1|Ann|7"),
                arguments("t.csv", "id,a\n1,C:\\temp\\new", "1|C:\\temp\\new|7"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void loads(String name, String content, String expected) {
        dataSets().load(file(name, content));

        assertThat(String.join(" ", rows("select * from t order by id"))).isEqualTo(expected);
    }

    @Test
    void backslashInDbUnitsCsvEscapesOnlyItselfAndTheSyntax() {
        file("csv/table-ordering.txt", "t");

        dataSets().load(file("csv/t.csv", "id,a\n1,C:\\temp\\new\n2,\"C:\\temp\\\\new \\\"x\\\"\"\n3,a\\,b"));

        assertThat(rows("select a from t order by id")).containsExactly("C:\\temp\\new", "C:\\temp\\new \"x\"", "a,b");
    }

    @Test
    void millisecondsBefore2001AndNoBytesAreValues() {
        dataSets().load(file("epoch.json", "{\"U\":[{\"id\":2,\"ts\":631152000000}]}"));
        assertThat(rows("select ts from u")).containsExactly("1990-01-01 00:00:00");

        dataSets().load(file("bytes.xml", "<dataset><U id=\"1\" bin=\"\"/></dataset>"));
        assertThat(rows("select octet_length(bin) from u")).containsExactly("0");
    }

    @Test
    void entityIsNeitherFetchedNorExpandedWithoutEnd() {
        String secret = file("secret.txt", "hush");
        String laughs = IntStream.range(0, 9)
                .mapToObj(i -> "<!ENTITY e" + (i + 1) + " '" + ("&e" + i + ";").repeat(10) + "'>")
                .collect(Collectors.joining("", "<!ENTITY e0 'ha'>", ""));

        for (String entities : List.of("<!ENTITY e9 SYSTEM '" + Path.of(secret).toUri() + "'>", laughs)) {
            String file =
                    file("t.xml", "<!DOCTYPE dataset [" + entities + "]>\n<dataset><T id='1' a='&e9;'/></dataset>");

            assertThatThrownBy(() -> dataSets().load(file))
                    .hasMessageContaining("t.xml:")
                    .hasMessageNotContaining("hush");
        }
        assertThat(rows("select a from t")).containsExactly("old");
    }

    @Test
    void parentWithSeededChildrenIsClearedTheWayThatTheErrorNames() {
        execute("create table child (t int references t); insert into child values (9)");

        assertThatThrownBy(() -> load("t: [{id: 1}]"))
                .hasMessageContainingAll("cannot clear T", "Rows of CHILD", "strategy = REFRESH", "\"CHILD: []\"");
        load("t: [{id: 1}]\nCHILD: []");

        assertThat(rows("select id from t union all select t from child")).containsExactly("1");
    }

    @Test
    void exportedCsvHasNoLiveFormula() throws IOException {
        execute("delete from t; insert into t values (1, '=1+1', -1), (2, '@SUM(1)', 0), (3, '+1', 0), (4, '-1', 0)");
        List<String> before = rows("select * from t");

        dataSets().export().tables("t").to(folder.resolve("out"));
        dataSets().load(folder.resolve("out").toString());

        assertThat(Files.readAllLines(folder.resolve("out/T.csv")))
                .endsWith("1,\"[text]=1+1\",-1", "2,\"[text]@SUM(1)\",0", "3,\"[text]+1\",0", "4,\"[text]-1\",0");
        assertThat(rows("select * from t")).isEqualTo(before);
    }

    @Nested
    @Deploy(classes = Signature.class, properties = "beanpot.test-data.encoding=windows-1250")
    class WithANamedCodePage {
        @ParameterizedTest
        @ValueSource(
                strings = {"t.csv:id,a\n1,Dvořák", "t.yml:t: [{a: Dvořák}]", "t.xml:<dataset><t a='Dvořák'/></dataset>"
                })
        void fileIsInThatOrInUnicode(String sample, DataSets dataSets, DataSource own) {
            String[] nameAndText = sample.split(":", 2);
            for (Charset encoding : List.of(Charset.forName("windows-1250"), UTF_8)) {
                dataSets.load(file(nameAndText[0], nameAndText[1].getBytes(encoding)));

                assertThat(Sql.rows(own, "select a from t")).containsExactly("Dvořák");
            }
        }
    }
}
