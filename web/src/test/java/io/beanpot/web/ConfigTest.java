package io.beanpot.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.test.Deploy;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import org.eclipse.microprofile.config.ConfigProvider;
import org.eclipse.microprofile.config.inject.ConfigProperties;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** MicroProfile Config, with each container's own properties on top. */
class ConfigTest extends WarTest {
    @Stateless
    public static class Limits {
        @Inject
        @ConfigProperty(name = "shop.limit")
        int limit;

        @Inject
        @ConfigProperty(name = "shop.currency", defaultValue = "EUR")
        String currency;

        public String describe() {
            return limit + " " + currency + " " + ConfigProvider.getConfig().getValue("java.vendor", String.class);
        }
    }

    @Nested
    @EmbeddedContainerTest
    @Deploy(
            exclude = {Settings.class, Database.class},
            properties = {"shop.limit=3", "java.vendor=Leaf"})
    class OneDeployment {
        @Test
        void hasItsPropertiesAboveTheSystemProperties(Limits limits) {
            assertThat(limits.describe()).isEqualTo("3 EUR Leaf");
        }
    }

    @Nested
    @EmbeddedContainerTest
    @Deploy(
            exclude = {Settings.class, Database.class},
            properties = {"mp.config.profile=big", "shop.limit=4", "%big.shop.limit=${shop.most}", "shop.most=400"})
    class Another {
        @Test
        void hasItsOwnWithProfilesAndExpressions(Limits limits) {
            assertThat(limits.describe()).isEqualTo("400 EUR " + System.getProperty("java.vendor"));
        }
    }

    @Test
    void readsTheFilesOfAWar() throws IOException {
        deploy(war(Limits.class)
                .file("WEB-INF/classes/META-INF/microprofile-config.properties", "shop.limit=5")
                .file("META-INF/microprofile-config.properties", "shop.currency=CHF"));

        assertThat(container.bean(Limits.class).describe()).startsWith("5 CHF");
    }

    @ParameterizedTest
    @CsvSource({"99, 5", "101, 6"})
    void ordinalOfAFileDecidesItsRank(int ordinal, String limit) throws IOException {
        deploy(war(Limits.class)
                .file("WEB-INF/classes/META-INF/microprofile-config.properties", "shop.limit=5")
                .file("META-INF/microprofile-config.properties", "shop.limit=6\nconfig_ordinal=" + ordinal));

        assertThat(container.bean(Limits.class).describe()).startsWith(limit);
    }

    @Dependent
    @ConfigProperties(prefix = "db")
    public static class Database {
        public int port;
    }

    @WebServlet("/settings")
    @SuppressWarnings("serial")
    public static class Settings extends HttpServlet {
        @Inject
        @ConfigProperty(name = "shop.patience")
        Duration patience;

        @Inject
        @ConfigProperties
        Database database;

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().print(patience + " " + database.port);
        }
    }

    @Test
    void servletIsConfiguredLikeABean() throws IOException {
        properties.put("db.port", "5");
        assertThat(problemsOf(war(Database.class, Settings.class)))
                .singleElement()
                .asString()
                .contains("shop.patience");

        properties.put("shop.patience", "PT5S");
        assertThat(browse(war()).get("settings").body()).isEqualTo("PT5S 5");
    }

    @Test
    void keyWithoutAValueFailsTheStart() throws IOException {
        assertThat(problemsOf(war(Limits.class))).singleElement().asString().contains("shop.limit");
    }
}
