package io.beanpot.internal.dataset;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.beanpot.Task;
import io.beanpot.internal.jdbc.H2Access;
import io.beanpot.internal.jdbc.Queries;
import io.beanpot.internal.mapping.IdSource;
import io.beanpot.internal.schema.Column;
import io.beanpot.internal.schema.Kind;
import io.beanpot.internal.schema.Table;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Moves identities, sequences and generator tables past the ids that their tables have. None is ever moved back. */
final class IdGenerators {
    private static final System.Logger LOG = System.getLogger(IdGenerators.class.getName());
    private static final Pattern SEQUENCE = Pattern.compile("(?i)nextval\\('(.+?)'.*|next value for (.+)");

    private final Session session;
    private final List<IdSource> mapped;

    IdGenerators(Session session, List<IdSource> mapped) {
        this.session = session;
        this.mapped = mapped;
    }

    /** A row that leaves its id to the database must not get one that a later row has. */
    void makeRoomFor(DataSetRows dataSet) throws SQLException {
        for (Table table : dataSet.tables()) {
            List<Row> rows = dataSet.of(table);
            for (Column column : table.columns()) {
                if (column.kind() == Kind.INTEGER && rows.stream().anyMatch(row -> !row.columns.contains(column))) {
                    raiseDefault(
                            table,
                            column,
                            () -> rows.stream()
                                    .filter(row -> row.link(List.of(column)).isPresent())
                                    .mapToLong(row -> ((Number) requireNonNull(row.get(column))).longValue() + 1)
                                    .max());
                }
            }
        }
    }

    void movePast(Collection<Table> tables) throws SQLException {
        for (Table table : tables) {
            for (Column column : table.columns()) {
                raiseDefault(table, column, () -> next(table, column, 1));
            }
        }
        for (IdSource source : mapped) {
            Optional<Table> table = tables.stream()
                    .filter(written -> written.is(source.table()))
                    .findAny();
            Optional<Column> column = table.flatMap(found -> found.find(source.column()));
            if (column.isPresent()) {
                // A pooled generator hands out the block of ids that ends with the value it draws.
                OptionalLong next = next(table.orElseThrow(), column.get(), source.block());
                if (source.counter().isEmpty()) {
                    raiseSequence(source.source(), next);
                } else if (next.isPresent()) {
                    raiseCounter(source, source.counter().get(), next.getAsLong());
                }
            }
        }
    }

    private void raiseDefault(Table table, Column column, Task<OptionalLong, SQLException> next) throws SQLException {
        Matcher sequence = SEQUENCE.matcher(column.defaultValue());
        if (sequence.matches()) {
            raiseSequence(requireNonNullElse(sequence.group(1), sequence.group(2)), next.call());
        } else if (column.generation() == Column.Generation.IDENTITY) {
            raiseIdentity(table, column, next.call());
        }
    }

    private OptionalLong next(Table table, Column column, int distance) throws SQLException {
        String highest = column.kind().isNumber()
                ? Queries.column(session.connection(), "select max(" + column.sql() + ") from " + table.sql())
                        .get(0)
                : "";
        return highest.isEmpty()
                ? OptionalLong.empty()
                : OptionalLong.of(new BigDecimal(highest)
                                .min(BigDecimal.valueOf(Long.MAX_VALUE - distance))
                                .longValue()
                        + distance);
    }

    private void raiseIdentity(Table table, Column column, OptionalLong next) throws SQLException {
        Optional<H2Access> h2 = H2Access.of(session.connection());
        if (h2.isPresent()) {
            next.ifPresent(value -> h2.get().raiseIdentity(table.schema(), table.name(), column.name(), value));
        } else if (session.values().isPostgreSql()) {
            String query =
                    "select pg_get_serial_sequence(" + literal(table.sql()) + ", " + literal(column.name()) + ")";
            raiseSequence(Queries.column(session.connection(), query).get(0), next);
        } else {
            raiseSequence("the identity of " + table, next);
        }
    }

    private void raiseSequence(String name, OptionalLong next) throws SQLException {
        if (next.isEmpty()) {
            return;
        }
        Optional<H2Access> h2 = H2Access.of(session.connection());
        if (h2.isPresent()) {
            h2.get().raiseSequence(name, next.getAsLong());
        } else if (session.values().isPostgreSql()) {
            session.execute("""
                    select setval(seqrelid, least(%1$s, seqmax), false) from pg_sequence, %2$s
                    where seqrelid = %3$s::regclass and seqincrement > 0
                      and last_value::numeric + case when is_called then seqincrement else 0 end < %1$s""".formatted(next.getAsLong(), name, literal(name)));
        } else {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "Cannot move {0} past the loaded ids: that takes PostgreSQL or an embedded H2",
                    name);
        }
    }

    private void raiseCounter(IdSource source, String counter, long next) throws SQLException {
        String row = source.key().entrySet().stream()
                .map(key -> " and " + key.getKey() + " = " + literal(key.getValue()))
                .collect(joining("", " where 1 = 1", ""));
        if (session.hasRows(source.source() + row)) {
            session.execute("update %s set %s = %s%s and %2$s < %3$s".formatted(source.source(), counter, next, row));
        } else {
            session.execute("insert into %s (%s) values (%s)"
                    .formatted(
                            source.source(),
                            source.key().keySet().stream()
                                            .map(column -> column + ", ")
                                            .collect(joining())
                                    + counter,
                            source.key().values().stream()
                                            .map(value -> literal(value) + ", ")
                                            .collect(joining())
                                    + next));
        }
    }

    private static String literal(String text) {
        return "'" + text.replace("'", "''") + "'";
    }
}
