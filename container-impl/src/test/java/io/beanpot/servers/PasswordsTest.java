package io.beanpot.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.beanpot.DeploymentException;
import io.beanpot.messaging.TwoPhaseCommitTest;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Sql;
import io.beanpot.support.TestModule;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.Socket;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No password shows in a failure or a log, whatever characters it has and wherever it is given. */
class PasswordsTest extends ContainerTest {
    private static final List<String> PASSWORDS = List.of(
            "hush;mum", "hush&mum", "hush@mum", "hush?mum", "hush mum", "hush:mum/dumb#", "hush%26mum", "{hush;mum}");

    static Stream<String> urls() {
        return Stream.of(
                "jdbc:postgresql://HOST/shop?password=SECRET",
                "jdbc:postgresql://HOST/shop?sslpassword=SECRET&password=SECRET&ssl=true",
                "jdbc:postgresql://ann:SECRET@HOST/shop",
                "jdbc:mariadb://ann:SECRET@HOST/shop",
                "jdbc:h2:mem:shop;IFEXISTS=TRUE;USER=ann;PASSWORD=SECRET",
                "jdbc:sqlserver://HOST;password=SECRET;user=ann",
                "jdbc:oracle:thin:ann/SECRET@HOST/shop",
                "jdbc:unknown://ann:SECRET@HOST/shop",
                "tcp://HOST?jms.userName=ann&jms.password=SECRET",
                "failover:(tcp://HOST)?jms.password=SECRET");
    }

    @ParameterizedTest
    @MethodSource("urls")
    void passwordInAUrlIsHidden(String url) throws IOException {
        // A pool would wait a second before each attempt fails.
        set("beanpot.database.scratch", String.valueOf(url.startsWith("jdbc:postgresql:")));
        try (Socket reserved = OutageTest.reservePort()) {
            for (String password : PASSWORDS) {
                set(
                        url.startsWith("jdbc:") ? "beanpot.datasource.orders.url" : "beanpot.messaging.url",
                        url.replace("HOST", "127.0.0.1:" + reserved.getLocalPort())
                                .replace("SECRET", password));

                assertSaysNoPassword(catchThrowable(this::deploy));
            }
        }
    }

    @Test
    void passwordInAStatementOfAUnitIsHidden() {
        TestModule module = module(TwoPhaseCommitTest.Entry.class)
                .withDefaultUnit()
                .file("import.sql", "create user ann password 'hush;mum' with nonsense;");
        set("beanpot.persistence.property.hibernate.hbm2ddl.auto", "create");

        Throwable failure = catchThrowable(() -> deploy(module));

        assertThat(failure).hasMessageContaining("nonsense");
        assertSaysNoPassword(failure);
    }

    @ParameterizedTest
    @ValueSource(strings = {";USER=sa", ";user=ann;password=hush", ";USER=ann;PASSWORD=hush\\;mum;MODE=MySQL"})
    void h2TakesItsLoginFromTheUrl(String login) throws SQLException {
        String url = "jdbc:h2:mem:" + UUID.randomUUID() + login;
        try (Connection creator = DriverManager.getConnection(url)) {
            set("beanpot.datasource.default.url", url);
            deploy();

            assertThat(Sql.column(lookup("java:comp/DefaultDataSource", DataSource.class), "select current_user"))
                    .containsExactly(creator.getMetaData().getUserName());
        }
    }

    private void assertSaysNoPassword(Throwable failure) {
        assertThat(failure).isInstanceOf(DeploymentException.class);
        StringWriter said = new StringWriter();
        failure.printStackTrace(new PrintWriter(said));
        assertThat(said + " " + warnings.take() + warnings.notes()).doesNotContainIgnoringCase("hush", "mum", "dumb");
    }
}
