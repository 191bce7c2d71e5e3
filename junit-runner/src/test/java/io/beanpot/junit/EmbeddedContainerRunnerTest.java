package io.beanpot.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.beanpot.EmbeddedContainer;
import jakarta.annotation.Resource;
import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.ejb.EJB;
import jakarta.ejb.Singleton;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import javax.sql.DataSource;
import org.junit.BeforeClass;
import org.junit.Test;
import org.junit.runner.JUnitCore;
import org.junit.runner.Result;
import org.junit.runner.RunWith;

/** Runs small test classes through JUnit, and looks at what JUnit reports. */
public class EmbeddedContainerRunnerTest {
    @Singleton
    @DataSourceDefinition(
            name = "java:app/jdbc/production",
            className = "org.postgresql.xa.PGXADataSource",
            url = "jdbc:postgresql://db.invalid/shop")
    public static class Counter {
        private int count;

        public int next() {
            return ++count;
        }
    }

    @RunWith(EmbeddedContainerRunner.class)
    public static class Injected {
        static EmbeddedContainer seen;

        @EJB
        Counter counter;

        @Inject
        EmbeddedContainer container;

        @Resource(lookup = "java:app/jdbc/production")
        DataSource dataSource;

        @BeforeClass
        public static void containerRunsAlready() {
            assertThat(CDI.current().select(Counter.class).isResolvable()).isTrue();
        }

        @Test(timeout = 60_000)
        public void countsFromOne() throws SQLException {
            seen = container;
            Instant before = container.clock().instant();
            assertThat(counter.next()).isEqualTo(1);
            try (Connection connection = dataSource.getConnection()) {
                assertThat(connection.getMetaData().getURL()).startsWith("jdbc:h2:mem:");
            }
            assertThat(container.clock().instant()).isEqualTo(before);
        }
    }

    @Test
    public void eachClassIsInjectedFromAContainerOfItsOwnThatIsThenClosed() {
        Result result = JUnitCore.runClasses(Injected.class, Injected.class);

        assertThat(result.getFailures()).isEmpty();
        assertThat(result.getRunCount()).isEqualTo(2);
        assertThatIllegalStateException().isThrownBy(Injected.seen::awaitIdle);
    }

    @RunWith(EmbeddedContainerRunner.class)
    public static class Unsatisfied {
        @EJB
        Runnable missing;

        @Test
        public void usesTheBean() {
            assertThat(missing).isNotNull();
        }
    }

    @Test
    public void memberThatCannotBeInjectedFailsTheTestByName() {
        assertThat(JUnitCore.runClasses(Unsatisfied.class).getFailures())
                .singleElement()
                .asString()
                .contains("Unsatisfied.missing: @EJB finds no session bean");
    }
}
