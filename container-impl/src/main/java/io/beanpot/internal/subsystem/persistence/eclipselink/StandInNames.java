package io.beanpot.internal.subsystem.persistence.eclipselink;

import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.support.sql.Queries;
import jakarta.persistence.Table;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.eclipse.persistence.descriptors.ClassDescriptor;
import org.eclipse.persistence.internal.helper.DatabaseField;
import org.eclipse.persistence.mappings.DatabaseMapping;

/** Makes the names of a mapping work on the container's H2 as they do on the database that it stands in for. */
record StandInNames(Collection<ClassDescriptor> entities, Database database) {
    /** Keywords of H2 that some other database takes as the name of a column. */
    private static final Pattern RESERVED = Pattern.compile(
            "ANY|ARRAY|AUTHORIZATION|CAST|END|EXCEPT|FETCH|FULL|IF|INTERSECT|INTERVAL|LEFT|LIMIT|MINUS|NATURAL"
                    + "|OFFSET|QUALIFY|RIGHT|ROW|ROWNUM|SOME|SYMMETRIC|SYSTEM_USER|TOP|UNKNOWN|USER|USING|WINDOW");

    /** For any other database than the container's H2 it does nothing. */
    static StandInNames of(Collection<ClassDescriptor> entities, Database database) {
        return new StandInNames(database.isEmbeddedH2() ? entities : List.of(), database);
    }

    /** Quotes the columns whose names H2 reserves. It would read a column {@code user} as the name of its own user. */
    void quoteReservedColumns() {
        for (ClassDescriptor entity : entities) {
            for (DatabaseMapping mapping : entity.getMappings()) {
                if (mapping.isAbstractDirectMapping()) {
                    quote(mapping.getField(), entity);
                }
            }
        }
    }

    /** A table with a catalog is in a schema of that name here, and a synonym lets SQL leave the catalog out. */
    void addSynonyms() throws SQLException {
        for (ClassDescriptor entity : entities) {
            Class<?> type = entity.getJavaClass();
            Table table = type.getAnnotation(Table.class);
            if (table != null
                    && table.catalog().matches("\\w+")
                    && table.schema().isEmpty()) {
                String name = entity.getDefaultTable().getName();
                try (Connection connection = database.dataSource(false).getConnection()) {
                    Queries.execute(
                            connection,
                            "create synonym if not exists " + name + " for " + table.catalog() + "." + name);
                }
            }
        }
    }

    private static void quote(DatabaseField column, ClassDescriptor entity) {
        String folded = column.getName().toUpperCase(Locale.ROOT);
        // An override finds an embeddable's column by its name as written.
        boolean mayBeFolded = !entity.isAggregateDescriptor() || folded.equals(column.getName());
        if (mayBeFolded
                && !column.shouldUseDelimiters()
                && RESERVED.matcher(folded).matches()) {
            column.setName(folded);
            column.setUseDelimiters(true);
        }
    }
}
