package io.beanpot.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.Sql;
import io.beanpot.test.data.TestData;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest extends DataTest {
    private static final int SEEDS = 12;
    private static final List<String> FRAGMENTS = List.of(
            "",
            " ",
            "\t",
            "\n",
            "\r\n",
            "\"",
            "'",
            ",",
            ";",
            "\\",
            "null",
            "NULL",
            "[null]",
            "[now]",
            "[text]",
            "[base64]AA==",
            "regex:",
            "js:",
            "=1+1",
            "=\"7\"",
            "007",
            "1,5",
            "1e3",
            "true",
            "~",
            "# ",
            ": ",
            "- ",
            "<&>",
            "]]>",
            "<![CDATA[x]]>",
            "_x000A_",
            "\u0001",
            "\u0085",
            "\u00A0",
            "\u2003",
            "\u2028",
            "\uFEFF",
            "Zoë",
            "漢",
            "😀",
            "2024-03-25",
            "sep=;",
            "{",
            "%s");

    @TestData
    static void schema(DataSource source) {
        Sql.execute(source, """
                create table everything (
                  label varchar(200), code char(5), big bigint, amount decimal(30, 10), single real, twice double precision, flag boolean,
                  on_day date, at_time time(6), plain timestamp(6), zoned timestamp(6) with time zone, bytes bytea, token uuid, doc json,
                  words varchar(200) array, never varchar(5) default 'x');
                create table one_column_under_a_name_too_long_for_a_sheet (label varchar(200));
                create table without_rows (id int);
                create table country (id int primary key);
                create table customer (id int primary key, country int references country);
                create table purchase (id int primary key, customer int references customer);
                insert into country values (1), (2); insert into customer values (10, 1), (11, 1), (20, 2);
                insert into purchase values (100, 10), (110, 11)""");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rows.yml", "rows.json", "rows.xml", "rows.full.xml", "rows.xls", "rows.xlsx", "csv"})
    void whatIsExportedLoadsBackTheSame(String name) throws SQLException {
        load("without_rows: []"); // Starts the unit at home, as Hibernate 5 would write Arabic digits into its DDL.
        for (int seed = 0; seed < SEEDS; seed++) {
            fill(new Random(seed));
            List<String> before = contents();
            Path file = folder.resolve(name);

            abroad(
                    "Asia/Kathmandu",
                    Locale.forLanguageTag("ar-EG"),
                    () -> dataSets().export().to(file));
            dataSets().assertMatches(file.toString());
            fill(new Random(~seed));
            execute("insert into without_rows values (1)");
            abroad("America/St_Johns", Locale.GERMANY, () -> dataSets().load(file.toString()));

            assertThat(contents()).as("seed %s", seed).isEqualTo(before);
        }
    }

    @Test
    void xmlRefusesColumnsThatItCouldNotTellApart() {
        execute("create table twins (\"a\" int, \"A\" int); insert into twins values (1, 2)");

        assertThatThrownBy(() -> dataSets().export().tables("twins").to(folder.resolve("twins.xml")))
                .hasMessageContaining("differ only in letter case");
    }

    @Test
    void queriesChooseRowsAndColumns() throws IOException {
        Path file = folder.resolve("chosen.yml");

        dataSets()
                .export()
                .tables("COUNTRY")
                .queries(
                        "select id from customer where country = 2",
                        "purchase: select p.id from customer c, purchase p where c.id = 11 and customer = c.id")
                .to(file);

        assertThat(Files.readString(file)).isEqualToIgnoringCase("""
                country:
                  - id: 1
                  - id: 2
                customer:
                  - id: 20
                purchase:
                  - id: 110
                """);
    }

    @Test
    void dependentsAreTheRowsBelowAndAllThatTheyNeed() {
        Path file = folder.resolve("dependents.json");

        dataSets()
                .export()
                .queries("select * from customer where id = 10")
                .withDependents()
                .to(file);
        dataSets().load(file.toString());

        assertThat(
                        rows(
                                "select id from country union select id from customer union select id from purchase order by 1"))
                .containsExactly("1", "10", "100");
    }

    @Test
    void failedExportLeavesTheOldFile() throws IOException {
        String old = file("old.xls", "precious");
        execute("create table essay (body text); insert into essay values (repeat('x', 40000))");

        assertThatThrownBy(() -> dataSets().export().tables("essay").to(Path.of(old)))
                .hasMessageContaining("does not fit in a workbook");
        assertThatThrownBy(() -> dataSets().export().to(folder.resolve("all.csv")))
                .hasMessageContaining("a CSV file holds one table");
        dataSets().export().tables("country", "customer").to(folder.resolve("csv"));
        assertThatThrownBy(() -> dataSets().export().tables("country").to(folder.resolve("csv")))
                .hasMessageContaining("which would load with the export");
        assertThat(Files.readString(Path.of(old))).isEqualTo("precious");
    }

    /** With a mark for each null, which plain text would not tell from an empty one. */
    private List<String> contents() {
        return Stream.of(
                        "select label, code, big, amount, single, twice, flag, on_day, at_time, plain, extract(epoch from zoned), cast(bytes as varchar), token, doc, words, never, label is null, code is null, bytes is null from everything",
                        "select label, label is null from one_column_under_a_name_too_long_for_a_sheet",
                        "select * from without_rows",
                        "select * from purchase")
                .flatMap(query -> rows(query).stream().sorted())
                .toList();
    }

    private void fill(Random random) throws SQLException {
        Supplier<String> text = () -> random.ints(random.nextInt(4), 0, FRAGMENTS.size())
                .mapToObj(FRAGMENTS::get)
                .collect(joining());
        Supplier<LocalDateTime> time = () -> LocalDateTime.ofEpochSecond(
                random.nextLong(-2L << 33, 2L << 34), random.nextInt(1_000_000) * 1000, ZoneOffset.UTC);
        execute("delete from everything; delete from one_column_under_a_name_too_long_for_a_sheet");
        try (Connection connection = source.getConnection();
                PreparedStatement insert = connection.prepareStatement(
                        "insert into everything values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, " + jsonParameter()
                                + ", ?, null)")) {
            for (int row = 0; row < 25; row++) {
                List<Object> values = List.of(
                        text.get(),
                        " a".substring(random.nextInt(3)),
                        random.nextLong() >> random.nextInt(64),
                        BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(11)),
                        Float.intBitsToFloat(random.nextInt()),
                        random.nextBoolean()
                                ? Double.longBitsToDouble(random.nextLong())
                                : List.of(0.0, 1.234, Double.NaN, Double.NEGATIVE_INFINITY, random.nextDouble())
                                        .get(random.nextInt(5)),
                        random.nextBoolean(),
                        time.get().toLocalDate(),
                        time.get().toLocalTime(),
                        time.get(),
                        time.get().atOffset(ZoneOffset.ofHours(random.nextInt(-12, 13))),
                        text.get().getBytes(UTF_8),
                        new UUID(random.nextLong(), random.nextLong()),
                        List.of("null", "[null]", "\"a\"", "{\"a\":[1.50,true]}")
                                .get(random.nextInt(4)),
                        connection.createArrayOf("varchar", new String[] {text.get(), null}));
                for (int i = 0; i < values.size(); i++) {
                    insert.setObject(i + 1, row == 7 || random.nextInt(6) == 0 ? null : values.get(i));
                }
                insert.executeUpdate();
            }
        }
        execute("insert into one_column_under_a_name_too_long_for_a_sheet select label from everything");
    }

    String jsonParameter() {
        return "? format json";
    }
}
