package io.beanpot.test.internal.schema;

import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.problem.Problem;
import java.util.List;
import java.util.Optional;

/** A table or a view. Its columns and keys are read when they are first needed. */
public final class Table {
    private final Schema owner;
    private final String schema;
    private final String name;
    private final Lazy<List<Column>> columns;
    private final Lazy<SqlNames<Column>> names = new Lazy<>(this::nameColumns);
    private final Lazy<List<Column>> primaryKey;
    private final Lazy<List<ForeignKey>> references;
    private final Lazy<List<ForeignKey>> referrers;

    Table(Schema owner, JdbcMetadata catalog, String schema, String name) {
        this.owner = owner;
        this.schema = schema;
        this.name = name;
        this.columns = new Lazy<>(() -> catalog.columns(this));
        this.primaryKey = new Lazy<>(() -> catalog.primaryKey(this));
        this.references = new Lazy<>(() -> catalog.references(this, owner));
        this.referrers = new Lazy<>(() -> catalog.referrers(this, owner));
    }

    /** Empty for a database without schemas. */
    String schema() {
        return schema;
    }

    String name() {
        return name;
    }

    /** Its full name in quotes. */
    public String sql() {
        return (schema.isEmpty() ? "" : owner.quote(schema) + ".") + owner.quote(name);
    }

    /** Whether a name means it. */
    public boolean is(String written) {
        return owner.find(written).equals(Optional.of(this));
    }

    public List<Column> columns() {
        return columns.get();
    }

    public Optional<Column> find(String column) {
        return names.get().find(column);
    }

    public Column require(String column, String place) {
        return find(column)
                .orElseThrow(() -> new Problem(
                        place,
                        "the table " + this + " has no column " + column + "."
                                + names.get().suggest(column)));
    }

    public List<Column> primaryKey() {
        return primaryKey.get();
    }

    /** Its own foreign keys. */
    public List<ForeignKey> references() {
        return references.get();
    }

    /** The foreign keys that lead to it. */
    public List<ForeignKey> referrers() {
        return referrers.get();
    }

    /** Its name, after that of its schema unless that is the current one. */
    @Override
    public String toString() {
        return owner.isCurrent(schema) ? name : schema + "." + name;
    }

    private SqlNames<Column> nameColumns() {
        SqlNames<Column> all = new SqlNames<>();
        columns().forEach(column -> all.add(column.name(), column));
        return all;
    }
}
