package io.beanpot.servers;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Postgres;
import io.beanpot.support.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.postgresql.ds.PGSimpleDataSource;

/** Work that is meant for a scratch database never reaches the configured one. */
public class ScratchDatabaseTest extends ContainerTest {
    private final Postgres postgres = Postgres.newDatabase();
    private final String server = postgres.url().replaceFirst("\\w+$", "");
    private final String name = postgres.url().substring(server.length());

    /** Like a wrapper of the driver that has its own setting for the database. */
    public static class Headstrong extends PGSimpleDataSource {
        private static final long serialVersionUID = 1L;

        private String catalog;

        public void setCatalog(String catalog) {
            this.catalog = catalog;
        }

        @Override
        public Connection getConnection() throws SQLException {
            setDatabaseName(catalog);
            return super.getConnection();
        }
    }

    @BeforeEach
    void askForAScratchDatabase() {
        Sql.execute(postgres.direct(), Ledger.TABLE + "; insert into entry values (1)");
        postgres.as("default").forEach(this::set);
        set("beanpot.database.scratch", "true");
    }

    @ParameterizedTest
    @CsvSource({
        "?dbname=*,,",
        "other?ssl=false&dbname=*&PGDBNAME=*,,",
        "?dbname=*,, org.postgresql.Driver",
        "other, databaseName,",
        "*, PGDBNAME, org.postgresql.Driver"
    })
    void otherWaysToNameTheDatabaseAreFollowedToo(String path, String property, String className) {
        set("beanpot.datasource.default.url", server + path.replace("*", name));
        Optional.ofNullable(property).ifPresent(key -> set("beanpot.datasource.default.property." + key, name));
        Optional.ofNullable(className).ifPresent(driver -> set("beanpot.datasource.default.class", driver));
        deploy();

        assertThat(Sql.column(lookup("java:comp/DefaultDataSource", DataSource.class), "select current_database()"))
                .singleElement()
                .asString()
                .startsWith("beanpot_scratch_");
    }

    @Test
    void connectionThatEndsUpElsewhereIsRefused() {
        set("beanpot.datasource.default.class", Headstrong.class.getName());
        set("beanpot.datasource.default.property.catalog", name);

        assertThat(problemsOf(module())).singleElement().asString().contains("reaches the database " + name);
        assertThat(Sql.column(postgres.direct(), "select number from entry")).containsExactly("1");
        assertThat(Sql.column(postgres.direct(), "select datname from pg_database"))
                .noneMatch(database -> database.startsWith("beanpot_scratch_"));
    }
}
