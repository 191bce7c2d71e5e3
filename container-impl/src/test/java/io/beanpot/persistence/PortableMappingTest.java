package io.beanpot.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.internal.support.platform.Edition;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Postgres;
import io.beanpot.support.Sql;
import jakarta.annotation.Resource;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.Version;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mappings that trip databases up, on each mode of H2 and on PostgreSQL. */
public class PortableMappingTest extends ContainerTest {
    /** Hibernate 5 has neither boolean expressions nor the arithmetic of dates. */
    private static final String OPEN_ON_THE_SEVENTH = Edition.CURRENT == Edition.JAVAX
            ? "o.open = true and day(o.day) = 7"
            : "o.open and extract(day from o.day + 1 day) = 8";

    @Entity(name = "User")
    public static class User {
        @Id
        @GeneratedValue
        Long id;

        @ManyToMany
        List<Position> positions = new ArrayList<>();

        String key = "k";
    }

    @Entity(name = "Position")
    public static class Position {
        @Id
        @GeneratedValue
        Long id;
    }

    @Entity(name = "Order")
    public static class Order {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Version
        int version;

        @ManyToOne
        User user;

        @ElementCollection
        List<String> values = new ArrayList<>(List.of("a"));

        @Lob
        byte[] picture = {1};

        @Lob
        String story = "long";

        TimeUnit unit = TimeUnit.DAYS;
        UUID code = new UUID(1, 2);
        Instant placed = START;
        LocalDate day = LocalDate.of(2030, 1, 7);
        boolean open = true;
        int value = 3;
        int year = 2030;
        int limit = 5;
    }

    static class Client {
        @PersistenceContext
        EntityManager entities;

        @Resource
        DataSource source;
    }

    private Client storeAndQuery(String properties) {
        Client client = deploy(module(User.class, Order.class, Position.class)
                        .persistenceXml("<persistence-unit name='main'><properties>" + properties
                                + "</properties></persistence-unit>"))
                .inject(new Client());
        container.inTransaction(() -> {
            Order order = new Order();
            order.user = new User();
            order.user.positions.add(new Position());
            Stream.of(order.user.positions.get(0), order.user, order).forEach(client.entities::persist);
        });
        container.inTransaction(() -> {
            Order order = client.entities
                    .createQuery(
                            "select o from Order o where " + OPEN_ON_THE_SEVENTH
                                    + " and year(o.day) = o.year and hour(o.placed) >= 0 order by o.value",
                            Order.class)
                    .setMaxResults(1)
                    .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                    .getSingleResult();
            assertThat(order)
                    .usingRecursiveComparison()
                    .ignoringFields("id", "user", "values")
                    .isEqualTo(new Order());
            assertThat(order.user.positions).hasSize(1);
            assertThat(order.values).containsExactly("a");
        });
        return client;
    }

    @ParameterizedTest
    @ValueSource(strings = {"H2", "PostgreSQL", "MySQL", "MariaDB", "Oracle", "SQLServer", "DB2", "HSQL", "Derby"})
    void worksInEachModeOfH2(String vendor) {
        Client client = storeAndQuery(
                "<property name='hibernate.dialect' value='org.hibernate.dialect." + vendor + "Dialect'/>");

        assertThat(Sql.column(client.source, "select value + year from \"ORDER\" where day + interval '1' day > day"))
                .containsExactly("2033");
        assertThat(Sql.column(client.source, "select key from User")).containsExactly("k");
    }

    @Test
    void worksOnPostgreSqlWithTheNamesThatUnquotedSqlUses() {
        Postgres postgres = Postgres.newDatabase();
        postgres.as("default").forEach(this::set);
        String properties = "<property name='jakarta.persistence.schema-generation.database.action' value='create'/>"
                + "<property name='hibernate.dialect' value='org.hibernate.dialect.OracleDialect'/>";

        storeAndQuery(properties);
        container.close();
        storeAndQuery(properties);

        assertThat(Sql.column(postgres.direct(), "select value + year from \"order\""))
                .containsExactly("2033", "2033");
        assertThat(
                        Sql.column(
                                postgres.direct(),
                                "select relname from pg_class where relnamespace = 'public'::regnamespace and relkind in ('r', 'S')"))
                .containsExactlyInAnyOrder(Stream.concat(
                                Stream.of("user", "position", "user_position", "order", "order_id_seq", "order_values"),
                                Edition.CURRENT == Edition.JAVAX
                                        ? Stream.of("hibernate_sequence")
                                        : Stream.of("user_seq", "position_seq"))
                        .toArray(String[]::new));
    }
}
