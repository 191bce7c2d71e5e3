package io.beanpot.samples.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.test.Deploy;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

/** A database whose URL is known only once it runs. A Testcontainers container is used in the same way. */
@EmbeddedContainerTest
@Deploy(properties = "beanpot.datasource.default.url=${shop.database}")
class RunTimeSettingsTest {
    static {
        System.setProperty("shop.database", startDatabase());
    }

    @Test
    void shopRunsOnThatDatabase(DataSource source) throws SQLException {
        try (Connection connection = source.getConnection()) {
            assertThat(connection.getMetaData().getDatabaseProductName()).isEqualTo("PostgreSQL");
        }
    }

    /** The server ends with the JVM. */
    private static String startDatabase() {
        try {
            return EmbeddedPostgres.builder()
                    .setServerConfig("max_prepared_transactions", "16")
                    .setOutputRedirector(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .getJdbcUrl("postgres", "postgres");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
