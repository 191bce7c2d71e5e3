package io.beanpot.test.internal.dataset;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.beanpot.Task;
import io.beanpot.internal.support.mapping.IdSource;
import io.beanpot.internal.support.sql.Sequences;
import io.beanpot.test.internal.schema.Column;
import io.beanpot.test.internal.schema.ColumnKind;
import io.beanpot.test.internal.schema.Table;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Moves identities, sequences and generator tables past the ids that their tables have. None is ever moved back. */
record IdGenerators(Sequences generators) {

    private static final Pattern SEQUENCE = Pattern.compile("(?i)nextval\\('(.+?)'.*|next value for (.+)");

    /** A row that leaves its id to the database must not get one that a later row has. */
    void makeRoomFor(DataSetRows dataSet) throws SQLException {
        for (Table table : dataSet.tables()) {
            List<Row> rows = dataSet.of(table);
            for (Column column : table.columns()) {
                if (column.kind() == ColumnKind.INTEGER
                        && rows.stream().anyMatch(row -> !row.columns.contains(column))) {
                    raiseDefault(table, column, () -> highestAmong(rows, column));
                }
            }
        }
    }

    void movePast(Collection<Table> tables, List<IdSource> mapped) throws SQLException {
        for (Table table : tables) {
            for (Column column : table.columns()) {
                raiseDefault(table, column, () -> highest(table, column));
            }
        }
        for (IdSource source : mapped) {
            Optional<Table> table = tables.stream()
                    .filter(written -> written.is(source.table()))
                    .findAny();
            Optional<Column> column = table.flatMap(found -> found.find(source.column()));
            OptionalLong highest =
                    column.isPresent() ? highest(table.orElseThrow(), column.get()) : OptionalLong.empty();
            if (highest.isPresent()) {
                generators.movePast(source, highest.getAsLong());
            }
        }
    }

    private void raiseDefault(Table table, Column column, Task<OptionalLong, SQLException> highest)
            throws SQLException {
        Matcher sequence = SEQUENCE.matcher(column.defaultValue());
        boolean generated = sequence.matches() || column.generation() == Column.Generation.IDENTITY;
        OptionalLong taken = generated ? highest.call() : OptionalLong.empty();
        if (taken.isEmpty()) {
            return;
        }
        long next = Math.min(taken.getAsLong(), Long.MAX_VALUE - 1) + 1;
        if (sequence.matches()) {
            generators.raiseSequence(requireNonNullElse(sequence.group(1), sequence.group(2)), next);
        } else {
            generators.raiseIdentity(table.sql(), column.sql(), next);
        }
    }

    private static OptionalLong highestAmong(List<Row> rows, Column column) {
        return rows.stream()
                .filter(row -> row.link(List.of(column)).isPresent())
                .mapToLong(row -> ((Number) requireNonNull(row.get(column))).longValue())
                .max();
    }

    private OptionalLong highest(Table table, Column column) throws SQLException {
        return column.kind().isNumber() ? generators.highest(table.sql(), column.sql()) : OptionalLong.empty();
    }
}
