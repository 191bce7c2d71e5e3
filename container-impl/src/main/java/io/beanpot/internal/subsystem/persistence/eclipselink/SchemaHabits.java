package io.beanpot.internal.subsystem.persistence.eclipselink;

import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.subsystem.jdbc.SqlFailure;
import io.beanpot.internal.subsystem.persistence.provider.SchemaStatements;
import io.beanpot.internal.support.sql.Vendor;
import java.sql.SQLException;
import java.util.Optional;

/**
 * How EclipseLink generates a schema, and where the database would refuse that.
 *
 * @param unasked whether its tables stand for those that somebody has made by hand on the server
 */
record SchemaHabits(Database database, boolean unasked) implements SchemaStatements.Habits {
    /** It creates without looking whether a thing is there. */
    @Override
    public boolean expects(String sql, SQLException failure) {
        return SqlFailure.OBJECT_EXISTS.is(failure);
    }

    @Override
    public String correct(String sql) {
        if (sql.startsWith("ALTER TABLE ") && database.vendor().equals(Optional.of(Vendor.H2))) {
            // H2 would look for the target in the schema of the table that refers to it.
            return sql.replaceFirst(
                    "^(ALTER TABLE [^ .]+\\.\\S+ ADD CONSTRAINT .* REFERENCES )([^ .]+ \\()", "$1PUBLIC.$2");
        } else if (!sql.startsWith("CREATE TABLE ")) {
            return sql;
        }
        // EclipseLink 4.0 gives an identity column on PostgreSQL two types.
        String table = sql.replace(" BIGINT SERIAL ", " BIGSERIAL ").replace(" INTEGER SERIAL ", " SERIAL ");
        if (unasked) { // Its default for a BigDecimal would round each price to a whole number.
            table = table.replaceAll(" (NUMERIC|DECIMAL)\\(38\\)", " $1(38,2)");
        }
        return database.isH2AsPostgreSql()
                ? table.replaceAll("(\\w) (BLOB|LONGVARBINARY)\\b", "$1 BYTEA")
                        .replaceAll("(\\w) LONGVARCHAR\\b", "$1 TEXT")
                : table;
    }
}
