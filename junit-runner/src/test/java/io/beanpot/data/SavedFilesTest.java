package io.beanpot.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.beanpot.ContainerException;
import io.beanpot.support.Sql;
import io.beanpot.test.data.Strategy;
import io.beanpot.test.data.TestData;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as people save them give the rows of a clean file, or a refusal that says where and why. */
class SavedFilesTest extends DataTest {
    static final List<String> CLEAN =
            List.of("1|Zoë||1234.50|2024-03-25|TRUE", "2|O'Neil, Jr.|01067|-7.25|2023-12-01|FALSE");
    private static final String HEADER = "id,name,zip,balance,joined,active\n";
    private static final String CSV =
            HEADER + "1,Zoë,,1234.50,2024-03-25,true\n2,\"O'Neil, Jr.\",01067,-7.25,2023-12-01,false\n";
    private static final String GERMAN =
            "ID;Name;Zip;Balance;Joined;Active\r\n1;Zoë;;1.234,50;25.03.2024;WAHR\r\n2;O'Neil, Jr.;01067;-7,25;01.12.2023;FALSCH\r\n";
    private static final String YAML = """
            MEMBER:
              - {id: 1, name: Zoë, balance: 1234.50, joined: 2024-03-25, active: yes}
              - id: 2
                name: O'Neil, Jr.
                zip: 01067
                balance: -7.25
                joined: 2023-12-01
                active: false
            """;
    private static final String FLAT = """
            <dataset>
              <member id="1" name="Zoë" balance="1234.50" joined="2024-03-25" active="1"/>
              <MEMBER ID="2" name="O'Neil, Jr." zip="01067" balance="-7.25" joined="2023-12-01 00:00:00.0" active="0"/>
            </dataset>""";
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    @TestData
    static void schema(DataSource source) {
        Sql.execute(source, MEMBER + "; insert into member (id, name) values (9, 'before')");
    }

    static Stream<Arguments> sameRows() {
        return Stream.of(
                saved("clean", "member.csv", CSV),
                saved("a mark and CRLF", "member.csv", "\uFEFF" + CSV.replace("\n", "\r\n")),
                saved("old Mac line ends", "member.csv", CSV.replace("\n", "\r")),
                arguments("German Excel", "MEMBER.CSV", GERMAN.getBytes(WINDOWS)),
                arguments(
                        "Unicode text", "member.tsv", GERMAN.replace(';', '\t').getBytes(StandardCharsets.UTF_16)),
                saved("a declared separator", "member.csv", "sep=;\r\n" + GERMAN),
                saved(
                        "a title, gaps and spaces",
                        "member.csv",
                        "Members, by name,,,,\n,,,,,\n" + CSV.replace("id,name,", "id , name ,") + ",,,,,\n\n"),
                saved("a separator after each row", "member.csv", CSV.replace("\n", ",\n")),
                saved(
                        "American",
                        "member.csv",
                        HEADER
                                + "1,Zoë,NULL,\"1,234.50\",3/25/2024,Y\n2,\"O'Neil, Jr.\",=\"01067\",-7.25,12/1/2023 12:00:00 AM,N"),
                saved(
                        "British",
                        "member.csv",
                        CSV.replace("2024-03-25", "25/03/2024").replace("2023-12-01", "01/12/2023")),
                saved(
                        "months in words",
                        "member.csv",
                        CSV.replace("2024-03-25", "25-Mar-2024").replace("2023-12-01", "\"December 1, 2023\"")),
                saved(
                        "French",
                        "member.csv",
                        GERMAN.replace("1.234", "1\u202F234").replace("-7", "−7")),
                saved(
                        "all in quotes",
                        "member.csv",
                        "\"id\",\"name\",\"zip\",\"balance\",\"joined\",\"active\"\n\"1\",\"Zoë\",\"\",\"1234.50\",\"2024-03-25\",\"true\"\n\"2\",\"O'Neil, Jr.\",\"01067\",\"-7.25\",\"2023-12-01\",\"false\""),
                saved("YAML", "rows.yml", YAML),
                arguments(
                        "YAML from Notepad",
                        "rows.yaml",
                        YAML.replace("\n", "\r\n").getBytes(WINDOWS)),
                saved(
                        "YAML with a merge",
                        "rows.yml",
                        YAML.replace("- {id: 1,", "- &first {id: 1, zip: [null],")
                                .replace("- id: 2", "- <<: *first\n    id: 2")),
                saved("flat XML", "rows.xml", FLAT),
                saved("a DTD that is not there", "rows.xml", "<!DOCTYPE dataset SYSTEM \"missing.dtd\">\n" + FLAT),
                arguments(
                        "XML in its declared encoding",
                        "rows.xml",
                        ("<?xml version='1.0' encoding='ISO-8859-1'?>" + FLAT).getBytes(ISO_8859_1)),
                saved("full XML", "rows.xml", """
                        <dataset><table name="member">
                          <column>id</column><column>name</column><column>zip</column><column>balance</column><column>joined</column><column>active</column>
                          <row><value>1</value><value>Zoë</value><null/><value>1234.5</value><value>2024-03-25</value><value>true</value></row>
                          <row><value>2</value><value><![CDATA[O'Neil, Jr.]]></value><value>01067</value><value>-7.25</value><value>2023-12-01</value><value>false</value></row>
                        </table></dataset>"""),
                saved("JSON", "rows.json", """
                        {"member": [ // Two of them.
                          {"id": 1, "name": "Zo\\u00eb", "zip": null, "balance": 1234.5, "joined": "2024-03-25", "active": true},
                          {"id": "2", "name": "O'Neil, Jr.", "zip": "01067", "balance": -725e-2, "joined": "2023-12-01", "active": 0},
                        ]}"""));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void sameRows(String kind, String name, byte[] content) {
        abroad(
                "Pacific/Kiritimati",
                Locale.forLanguageTag("tr-TR"),
                () -> dataSets().load(file(name, content)));

        assertThat(rows("select * from member order by id")).isEqualTo(CLEAN);
    }

    static Stream<Arguments> refusals() {
        String laughs = "a0: &a0 [" + "x,".repeat(9) + "x]\n"
                + IntStream.range(1, 12)
                        .mapToObj(i -> "a%d: &a%1$d [%s]\n".formatted(i, ("*a" + (i - 1) + ",").repeat(10)))
                        .collect(joining());
        return Stream.of(
                saved(
                        "member.csv:2: JOINED: \"03/04/2024\" could begin with the day or the month",
                        "member.csv",
                        "id,name,joined\n1,a,03/04/2024\n2,b,05/06/2024"),
                saved(
                        "member.csv:3: JOINED: \"03/25/2024\" has another order of day and month than \"25/03/2024\" on line 2",
                        "member.csv",
                        "id,name,joined\n1,a,25/03/2024\n2,b,03/25/2024"),
                saved("member.csv:2: JOINED: \"25/03/24\" is no date", "member.csv", "id,name,joined\n1,a,25/03/24"),
                saved(
                        "member.csv:2: JOINED: \"2023-02-29\" is no date (Invalid date",
                        "member.csv",
                        "id,name,joined\n1,a,2023-02-29"),
                saved(
                        "member.csv:2: BALANCE: \"1.230\" can be read in two ways",
                        "member.csv",
                        "id;name;balance\n1;a;1.230"),
                saved(
                        "member.csv:3: BALANCE: \"2.5\" has another decimal mark",
                        "member.csv",
                        "id;name;balance\n1;a;1,5\n2;b;2.5"),
                saved(
                        "member.csv:2: BALANCE: \"1.005\" has more than the column's 2 decimal places",
                        "member.csv",
                        "id,name,balance\n1,a,1.005"),
                saved("member.csv:2: ID: \"1.23457E+11\" has lost digits", "member.csv", "id,name\n1.23457E+11,a"),
                saved(
                        "member.csv:2: ACTIVE: \"maybe\" is neither true nor false",
                        "member.csv",
                        "id,name,active\n1,a,maybe"),
                saved(
                        "member.csv:3: this row has 3 cells under a header of 2",
                        "member.csv",
                        "id,name\n1,Zoë\n2,O'Neil, Jr."),
                saved(
                        "member.csv:3: this row has 4 cells under a header of 3",
                        "member.csv",
                        "id,name,zip\n1,Zoë,\n2,O'Neil, Jr.,"),
                saved(
                        "member.csv:4: this row has 1 cells under a header of 2",
                        "member.csv",
                        "id,name\n1,\"two\nlines\"\n2"),
                saved("member.csv:3: a quote in this row is not closed", "member.csv", "id,name\n1,a\n2,\"b\n3,c\n"),
                saved("member.csv:1: the header has name twice", "member.csv", "id,name,name\n1,a,b"),
                saved(
                        "member.csv:3: the database refuses this row of MEMBER: Unique index",
                        "member.csv",
                        "id,name\n1,a\n1,b"),
                saved(
                        "membr.csv:1: the database has no table membr. Did you mean member?",
                        "membr.csv",
                        "id,name\n1,a"),
                arguments(
                        "member.csv:2: this is no text in UTF-8",
                        "member.csv",
                        "id,name\n1,Наталья".getBytes(Charset.forName("windows-1251"))),
                arguments(
                        "member.csv:2: this is no text in UTF-8",
                        "member.csv",
                        "id,name\n1,Zoë".getBytes(Charset.forName("IBM850"))),
                saved(
                        "rows.yml:4: the table MEMBER has no column balanse. Did you mean balance?",
                        "rows.yml",
                        "member:\n  - id: 1\n    name: a\n    balanse: 3"),
                saved("rows.yml:3: this row has NAME twice", "rows.yml", "member:\n  - name: a\n    NAME: b"),
                saved("rows.yml:2: a list of rows must follow member", "rows.yml", "member:\n  id: 1"),
                saved("rows.yml:2: malformed YAML", "rows.yml", "member:\n\t- id: 1"),
                saved(
                        "rows.yml:2: a dataset holds plain values, not the tag",
                        "rows.yml",
                        "member:\n  - name: !!java.io.File [x]"),
                saved(
                        "rows.yml:2: NAME: \"js:1 + 1\" asks to run a script",
                        "rows.yml",
                        "member:\n  - name: \"js:1 + 1\""),
                saved("rows.yml:8: with its aliases written out", "rows.yml", laughs),
                saved("rows.yml:1: values are nested more than 100 deep", "rows.yml", "[".repeat(100_000)),
                saved("rows.json:1: values are nested more than 100 deep", "rows.json", "[".repeat(100_000)),
                saved("rows.xml:1: elements are nested more than 100 deep", "rows.xml", "<dataset>".repeat(100_000)),
                saved("rows.json:2: malformed JSON", "rows.json", "{\"member\": [\n{\"id\": 1"),
                saved(
                        "rows.xml:2: malformed XML",
                        "rows.xml",
                        "<!DOCTYPE dataset [<!ENTITY e SYSTEM 'other.txt'>]>\n<dataset>&e;</dataset>"),
                saved(
                        "rows.xml:2: malformed XML",
                        "rows.xml",
                        "<!DOCTYPE dataset SYSTEM 'missing.dtd'>\n<dataset><member name='Zo&euml;'/></dataset>"),
                saved(
                        "rows.xml:1: in flat XML a row has its values as attributes",
                        "rows.xml",
                        "<dataset><member><id>1</id></member></dataset>"),
                saved("rows.yml: is empty", "rows.yml", "\n"),
                saved("rows.xlsx: is no XLS or XLSX workbook", "rows.xlsx", CSV),
                saved("rows.txt: a dataset's name ends in", "rows.txt", CSV));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void refusals(String message, String name, byte[] content) {
        assertThatThrownBy(() -> dataSets().load(file(name, content)))
                .isInstanceOf(ContainerException.class)
                .hasMessageContaining(message);

        assertThat(rows("select name from member")).containsExactly("before");
    }

    @Test
    void fileAboveTheLimitIsRefused() {
        assertThatThrownBy(() -> dataSets().load(file("member.csv", new byte[65 << 20])))
                .hasMessageEndingWith("is larger than 64 MB. Split it.");
    }

    @Test
    void oneNumberShowsTheDecimalMarkOfTheOthers() {
        dataSets().load(file("member.csv", "id;name;balance\n1.001;a;1.234\n2;b;0,5"));

        assertThat(rows("select id, balance from member order by name")).containsExactly("1001|1234.00", "2|0.50");
    }

    @Test
    void emptyQuotesAreAnEmptyTextWhereGapsAreNull() {
        dataSets().load(file("member.csv", "id,name,zip\n1,\"\",null\n2,\"null\",\"\""));

        assertThat(rows("select name, zip is null from member order by id")).containsExactly("|TRUE", "null|FALSE");
    }

    @Test
    void fileInADbUnitFolderStandsForAllOfItAndEscapesWithBackslashes() {
        execute("create table club (name varchar(20))");
        file("csv/table-ordering.txt", "CLUB\nMEMBER\n");
        file("csv/CLUB.csv", "NAME\n\"the \\\"Pot\\\"\"");

        dataSets().load(file("csv/MEMBER.csv", "ID,NAME,ZIP\n1,,null"));

        assertThat(rows("select * from club")).containsExactly("the \"Pot\"");
        assertThat(rows("select name, zip is null from member")).containsExactly("|TRUE");
    }

    @Test
    void folderInAJarIsRead() throws IOException {
        Path jar = folder.resolve("test data.jar");
        try (var out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("datasets/club/"));
            out.putNextEntry(new JarEntry("datasets/club/member.csv"));
            out.write(CSV.getBytes(UTF_8));
        }
        var location =
                new io.beanpot.test.internal.datafile.Location(URI.create("jar:" + jar.toUri() + "!/datasets/club"));

        new io.beanpot.test.internal.dataset.TestDataStore(
                        new io.beanpot.internal.entry.testing.ContainerUnderTest(container), "", "here")
                .load(List.of(location), Strategy.CLEAN_INSERT);

        assertThat(rows("select * from member order by id")).isEqualTo(CLEAN);
    }

    private static Arguments saved(String description, String name, String content) {
        return arguments(description, name, content.getBytes(UTF_8));
    }

    @Test
    void xmlMayBeWideAndFullOfEscapesOnEveryJdk() {
        List<String> columns = IntStream.range(0, 300).mapToObj(i -> "c" + i).toList();
        execute(columns.stream().collect(joining(" text, ", "create table wide (", " text)")));
        String escaped = "='" + "&amp;".repeat(400) + "' ";

        dataSets()
                .load(file(
                        "wide.xml",
                        columns.stream().collect(joining(escaped, "<dataset><wide ", escaped + "/></dataset>"))));

        assertThat(rows("select c299 from wide")).containsExactly("&".repeat(400));
    }
}
