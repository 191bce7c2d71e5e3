package io.beanpot.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.internal.container.DeployedContainer;
import io.beanpot.internal.subsystem.persistence.PersistenceSubsystem;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Sql;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import java.sql.SQLException;
import java.time.Duration;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

/** What the builder's users get of the harness's means. */
class ResetTest extends ContainerTest {

    @Dependent
    public static class Limit {
        public int value() {
            return 3;
        }
    }

    @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
    @jakarta.validation.Constraint(validatedBy = Small.Check.class)
    public @interface Small {
        String message() default "too large";

        Class<?>[] groups() default {};

        Class<? extends jakarta.validation.Payload>[] payload() default {};

        class Check implements ConstraintValidator<Small, Integer> {
            @Inject
            Limit limit;

            @Override
            public boolean isValid(Integer value, ConstraintValidatorContext context) {
                Events.add(System.identityHashCode(limit));
                return value <= limit.value();
            }
        }
    }

    @ApplicationScoped
    public static class Ping {
        @Inject
        Pong pong;

        private int count;

        public int next() {
            return ++count;
        }

        @PreDestroy
        void end() {
            pong.touch();
        }
    }

    @ApplicationScoped
    public static class Pong {
        @Inject
        Ping ping;

        public void touch() {}

        @PreDestroy
        void end() {
            ping.next();
        }

        void started(@Observes @Initialized(ApplicationScoped.class) Object event) {
            Events.add("started");
        }

        void stopping(@Observes @BeforeDestroyed(ApplicationScoped.class) Object event) {
            Events.add("stopping");
        }
    }

    @Stateless
    public static class Desk {
        @Inject
        Limit limit;

        public int limit() {
            return limit.value();
        }

        public void take(@Small int amount) {}
    }

    @Test
    void resetRestartsTheApplicationEvenWhereCallbacksUseEachOther() {
        Ping ping = deployed(Ping.class, Pong.class);
        DataSource source = lookup("jdbc/late", DataSource.class);
        Sql.execute(source, "create table late (id int)");
        ping.next();
        container.clock().advance(Duration.ofDays(1));

        container.reset();

        assertThat(Events.take()).containsExactly("started", "stopping", "started");
        assertThat(ping.next()).isEqualTo(1);
        assertThat(container.clock().instant()).isEqualTo(START);
        assertThat(Sql.column(source, "show tables")).isEmpty();
    }

    @Test
    void replacementLastsUntilTheNextReset() {
        Desk desk = deployed(Desk.class, Limit.class);
        assertThat(desk.limit()).isEqualTo(3);

        container.replace(Limit.class, new Limit() {
            @Override
            public int value() {
                return 9;
            }
        });
        assertThat(desk.limit()).isEqualTo(9);

        container.reset();
        assertThat(desk.limit()).isEqualTo(3);
    }

    @Test
    void constraintValidatorIsInjectedAnew() {
        Desk desk = deployed(Desk.class, Limit.class, Small.class);
        desk.take(1);

        container.reset();
        desk.take(1);

        assertThat(Events.take()).hasSize(2).doesNotHaveDuplicates();
    }

    @Test
    void resetReleasesWhatWasLeftOpenAndSaysSo() throws SQLException {
        deploy();
        java.sql.Connection leaked =
                lookup("java:comp/DefaultDataSource", DataSource.class).getConnection();

        container.reset();

        assertThat(leaked.isClosed()).isTrue();
        assertThat(warnings.take()).singleElement().asString().contains("was left open");
    }

    @Stateless
    public static class Bookkeeper {
        @Resource(lookup = "jdbc/ledger")
        DataSource ledger;
    }

    @Test
    void lookUpOfTheDefaultDataSourceDoesNotChangeWhereLaterTestDataGoes() {
        deploy(Bookkeeper.class);
        var persistence = DeployedContainer.behind(container).subsystems().get(PersistenceSubsystem.class);
        lookup("java:comp/DefaultDataSource", DataSource.class);

        container.reset();

        assertThat(persistence.database("", "a dataset")).isSameAs(persistence.database("ledger", "a dataset"));
    }

    @Test
    void dataFolderIsNeverCleared() {
        set("beanpot.data-dir", folder.resolve("data").toString());
        deploy(Ping.class, Pong.class);

        assertThatThrownBy(container::reset).hasMessageContaining("it has a data folder");
        assertThat(Events.take()).containsExactly("started");
    }
}
