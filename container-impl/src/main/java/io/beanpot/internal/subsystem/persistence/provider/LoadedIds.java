package io.beanpot.internal.subsystem.persistence.provider;

import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.subsystem.jdbc.SqlFailure;
import io.beanpot.internal.support.mapping.IdSource;
import io.beanpot.internal.support.sql.Sequences;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;

/** Keeps a unit's generators from giving the ids that its scripts have inserted. */
final class LoadedIds {
    private LoadedIds() {}

    /** Moves each generator that would, and gives the names of their tables. */
    static Set<String> moveGeneratorsPast(RunningUnit mapping, Database database) throws SQLException {

        Set<String> tables = new TreeSet<>();
        try (Connection connection = database.dataSource(false).getConnection()) {
            Sequences generators = new Sequences(connection);
            for (IdSource source : mapping.idSources()) {
                OptionalLong highest = highest(generators, source.table(), source.column());
                if (highest.isPresent()
                        && highest.getAsLong() >= Math.max(1, source.first())
                        && generators.movePast(source, highest.getAsLong())) {
                    tables.add(source.table());
                }
            }
            for (Map.Entry<String, String> identity : mapping.identities().entrySet()) {
                OptionalLong highest = highest(generators, identity.getKey(), identity.getValue());
                if (highest.isPresent()
                        && generators.raiseIdentity(identity.getKey(), identity.getValue(), highest.getAsLong() + 1)) {
                    tables.add(identity.getKey());
                }
            }
        }
        return tables;
    }

    /** An abstract entity has no table, and a script need not have created them all. */
    private static OptionalLong highest(Sequences generators, String table, String column) throws SQLException {
        try {
            return generators.highest(table, column);
        } catch (SQLException e) {
            if (SqlFailure.MISSING_OBJECT.is(e)) {
                return OptionalLong.empty();
            }
            throw e;
        }
    }
}
