package io.beanpot.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.Sql;
import io.beanpot.test.data.TestData;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import javax.sql.DataSource;
import org.dbunit.dataset.IDataSet;
import org.dbunit.dataset.csv.CsvDataSetWriter;
import org.dbunit.dataset.excel.XlsDataSet;
import org.dbunit.dataset.xml.FlatXmlDataSet;
import org.dbunit.dataset.xml.XmlDataSet;
import org.dbunit.dataset.yaml.YamlDataSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What DbUnit itself writes loads as the rows that it was written from. */
class DbUnitFilesTest extends DataTest {
    private static final String ALL =
            "select id, name, coalesce(zip, 'none'), balance, joined, active, seen, rawtohex(photo) from member order by id";

    @TestData
    static void members(DataSource source) {
        Sql.execute(source, MEMBER + """
                ; alter table member add (seen timestamp(3), photo varbinary(20));
                insert into member values (1, 'Zoë', null, 1234.50, '2024-03-25', true, '2024-03-25 10:15:30.125', X'00ff10'),
                                          (2, 'O''Neil, "Jr." \\ <&>', '01067', -7.25, '2023-12-01', false, null, null)""");
    }

    @ParameterizedTest
    @ValueSource(strings = {"flat.xml", "full.xml", "rows.yml", "rows.xls", "csv"})
    void loadsWhatDbUnitWrites(String name) throws Exception {
        List<String> before = rows(ALL);
        try (Connection connection = source.getConnection()) {
            // DbUnit's YAML holds instants, and does not say in which zone they were dates and times.
            setZone(connection, name.endsWith(".yml") ? "'UTC'" : "local");
            write(new org.dbunit.ext.h2.H2Connection(connection, "PUBLIC").createDataSet(), name);
            setZone(connection, "local");
        }
        execute("delete from member");

        dataSets().load(folder.resolve(name).toString());

        assertThat(rows(ALL)).isEqualTo(before);
    }

    @Test
    void dateThatDbUnitWroteInAnotherZoneIsNotLoadedADayEarly() throws IOException {
        Path file = Files.writeString(folder.resolve("berlin.yml"), """
        member:
          - id: 3
            name: Ute
            joined: 2024-03-24T23:00:00Z
        """);

        assertThatThrownBy(() -> dataSets().load(file.toString()))
                .hasMessageContainingAll("berlin.yml:4", "depends on a zone");
    }

    private static void setZone(Connection connection, String zone) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("set time zone " + zone);
        }
    }

    private void write(IDataSet rows, String name) throws Exception {
        if (name.equals("csv")) {
            CsvDataSetWriter.write(rows, folder.resolve(name).toFile());
            return;
        }
        try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
            switch (name) {
                case "flat.xml" -> FlatXmlDataSet.write(rows, out);
                case "full.xml" -> XmlDataSet.write(rows, out);
                case "rows.yml" -> YamlDataSet.write(rows, out);
                default -> XlsDataSet.write(rows, out);
            }
        }
    }
}
