package io.beanpot.internal.support.sql;

import static io.beanpot.internal.support.sql.Queries.literal;
import static java.util.stream.Collectors.joining;

import io.beanpot.internal.support.mapping.IdSource;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Moves identities, sequences and generator tables forward, and none back. Names are as in SQL. Each method that moves
 * one says whether it had to.
 */
public record Sequences(Connection connection) {
    private static final System.Logger LOG = System.getLogger(Sequences.class.getName());

    /** The highest value of a column, unless it has none or holds no numbers. */
    public OptionalLong highest(String table, String column) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery("select max(" + column + ") from " + table)) {
            return result.next() && result.getObject(1) instanceof Number highest
                    ? OptionalLong.of(new BigDecimal(highest.toString())
                            .min(BigDecimal.valueOf(Long.MAX_VALUE - Integer.MAX_VALUE))
                            .longValue())
                    : OptionalLong.empty();
        }
    }

    /** Makes an entity's generator give only ids above this one. */
    public boolean movePast(IdSource source, long id) throws SQLException {
        // A pooled generator hands out the block of ids that ends with the value it draws.
        long next = id + source.block();
        return source.counter().isPresent()
                ? raiseCounter(source, source.counter().get(), next)
                : raiseSequence(source.source(), next);
    }

    public boolean raiseIdentity(String table, String column, long next) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet none = statement.executeQuery("select " + column + " from " + table + " where 1 = 0")) {
            ResultSetMetaData stored = none.getMetaData();
            Optional<H2Engine> h2 = H2Engine.of(connection);
            if (h2.isPresent()) {
                return h2.get()
                        .raiseIdentity(stored.getSchemaName(1), stored.getTableName(1), stored.getColumnName(1), next);
            } else if (!isPostgreSql()) {
                return refuse("the identity of " + table);
            }
            String query =
                    "select pg_get_serial_sequence(" + literal(table) + ", " + literal(stored.getColumnName(1)) + ")";
            String sequence = Queries.column(connection, query).get(0);
            return !sequence.isEmpty() && raiseSequence(sequence, next);
        }
    }

    public boolean raiseSequence(String name, long next) throws SQLException {
        Optional<H2Engine> h2 = H2Engine.of(connection);
        if (h2.isPresent()) {
            List<String> parts = List.of(name.replace("\"", "").split("\\.", -1));
            String schema = parts.size() > 1 ? parts.get(parts.size() - 2) : connection.getSchema();
            return h2.get().raiseSequence(schema, parts.get(parts.size() - 1), next);
        } else if (!isPostgreSql()) {
            return refuse(name);
        }
        String query = """
                select setval(seqrelid, least(%1$s, seqmax), false) from pg_sequence, %2$s
                where seqrelid = %3$s::regclass and seqincrement > 0
                and last_value::numeric + case when is_called then seqincrement else 0 end < %1$s""";
        return !Queries.column(connection, query.formatted(next, name, literal(name)))
                .isEmpty();
    }

    private boolean raiseCounter(IdSource source, String counter, long next) throws SQLException {
        String table = source.source();
        String row = source.key().entrySet().stream()
                .map(key -> " and " + key.getKey() + " = " + literal(key.getValue()))
                .collect(joining("", " where 1 = 1", ""));
        String keyColumns =
                source.key().keySet().stream().map(column -> column + ", ").collect(joining());
        String keyValues = source.key().values().stream()
                .map(value -> literal(value) + ", ")
                .collect(joining());
        String sql = Queries.column(connection, "select 1 from " + table + row).isEmpty()
                ? "insert into %s (%s) values (%s)".formatted(table, keyColumns + counter, keyValues + next)
                : "update %s set %s = %s%s and %2$s < %3$s".formatted(table, counter, next, row);
        try (Statement statement = connection.createStatement()) {
            return statement.executeUpdate(sql) > 0;
        }
    }

    private boolean isPostgreSql() throws SQLException {
        return connection.getMetaData().getDatabaseProductName().equals("PostgreSQL");
    }

    private static boolean refuse(String generator) {
        LOG.log(
                System.Logger.Level.WARNING,
                "Cannot move {0} past the loaded ids: that takes PostgreSQL or an embedded H2",
                generator);
        return false;
    }
}
