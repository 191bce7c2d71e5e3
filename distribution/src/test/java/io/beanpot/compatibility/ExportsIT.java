package io.beanpot.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.EmbeddedContainer;
import io.beanpot.compatibility.recording.Script;
import io.beanpot.test.data.DataSets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.naming.NamingException;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@SuppressWarnings("BanJNDI") // The names are the container's own.
class ExportsIT {
    private static EmbeddedContainer container;
    private static DataSource source;

    @BeforeAll
    static void start() throws NamingException {
        container = EmbeddedContainer.builder().classes(ExportsIT.class).start();
        source = (DataSource) container.context().lookup("java:comp/DefaultDataSource");
    }

    @AfterAll
    static void stop() {
        container.close();
    }

    static Stream<Arguments> exports() throws IOException {
        List<Arguments> exports = new ArrayList<>();
        for (Release release : Release.all()) {
            try (Stream<Path> files = Files.list(release.file("exports"))) {
                files.map(file -> file.getFileName().toString())
                        .filter(name -> name.startsWith("all"))
                        .sorted()
                        .forEach(name -> exports.add(Arguments.of(release, name)));
            }
        }
        return exports.stream();
    }

    @ParameterizedTest
    @MethodSource("exports")
    void exportOfAllTablesLoadsTheSameRows(Release release, String name) throws SQLException {
        String export = release.file("exports/" + name).toString();
        createEmptyTables(release);
        execute("insert into without_rows values (1)");

        DataSets.of(container).load(export);

        assertThat(Rows.of(source)).containsExactlyEntriesOf(Rows.storedBy(release));
        DataSets.of(container).assertMatches(export);
    }

    @ParameterizedTest
    @MethodSource("io.beanpot.compatibility.Release#all")
    void csvFileOfOneTableLoadsTheSameRows(Release release) throws SQLException {
        createEmptyTables(release);

        DataSets.of(container).load(release.file("exports/label.csv").toString());

        assertThat(Rows.of(source).get("LABEL"))
                .isNotEmpty()
                .isEqualTo(Rows.storedBy(release).get("LABEL"));
    }

    private static void createEmptyTables(Release release) throws SQLException {
        execute("drop all objects");
        new Script(release.file("rows.sql")).runOn(source);
        execute("set referential_integrity false");
        for (String table : Rows.of(source).keySet()) {
            execute("delete from " + table);
        }
        execute("set referential_integrity true");
    }

    private static void execute(String sql) throws SQLException {
        try (Connection connection = source.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
