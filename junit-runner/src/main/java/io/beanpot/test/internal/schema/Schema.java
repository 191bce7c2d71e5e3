package io.beanpot.test.internal.schema;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.internal.support.problem.Problem;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;

/** The tables that one connection sees. It is read anew for each use, since a test may change it. */
public final class Schema {
    private static final Pattern SYSTEM = Pattern.compile("(?i)information_schema|pg_.*");

    /** What migration tools keep for themselves. */
    private static final Pattern BOOKKEEPING = Pattern.compile("(?i)flyway_schema_history|databasechangelog(lock)?");

    private final JdbcMetadata catalog;
    private final String current;
    private final Map<List<String>, Table> tables = new LinkedHashMap<>();
    private final List<Table> stored = new ArrayList<>();
    private final SqlNames<Table> near = new SqlNames<>();
    private final SqlNames<Table> qualified = new SqlNames<>();

    /** @param isText whether a column of large objects holds text */
    public Schema(Connection connection, BiPredicate<Table, String> isText) throws SQLException {
        this.catalog = new JdbcMetadata(connection, isText);
        this.current = requireNonNullElse(connection.getSchema(), "");
        for (JdbcMetadata.Entry entry : catalog.tables()) {
            if (!SYSTEM.matcher(entry.schema()).matches()) {
                Table table = table(entry.schema(), entry.name());
                qualified.add(entry.schema() + "." + entry.name(), table);
                if (isCurrent(entry.schema())) {
                    near.add(entry.name(), table);
                }
                if (entry.storesRows() && !BOOKKEEPING.matcher(entry.name()).matches()) {
                    stored.add(table);
                }
            }
        }
    }

    /** The application's own tables, without views. */
    public List<Table> tables() {
        return stored;
    }

    /** A name without a schema is one of the current schema, or of the only other one that has it. */
    public Optional<Table> find(String name) {
        return near.find(name).or(() -> qualified.find(name)).or(() -> {
            List<Table> elsewhere = stored.stream()
                    .filter(table -> table.name().equalsIgnoreCase(name))
                    .toList();
            return elsewhere.size() == 1 ? Optional.of(elsewhere.get(0)) : Optional.empty();
        });
    }

    public Table require(String name, String place) {
        return find(name)
                .orElseThrow(() -> new Problem(
                        place,
                        "the database has no table " + name + "."
                                + (tables.isEmpty()
                                        ? " It has none at all."
                                        : (name.contains(".") ? qualified : near).suggest(name))));
    }

    public String quote(String identifier) {
        return catalog.quote(identifier);
    }

    boolean isCurrent(String schema) {
        return schema.equals(current);
    }

    Table table(String schema, String name) {
        return tables.computeIfAbsent(List.of(schema, name), any -> new Table(this, catalog, schema, name));
    }
}
