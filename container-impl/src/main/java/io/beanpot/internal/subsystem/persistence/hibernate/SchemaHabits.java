package io.beanpot.internal.subsystem.persistence.hibernate;

import io.beanpot.internal.subsystem.jdbc.SqlFailure;
import io.beanpot.internal.subsystem.persistence.provider.SchemaAction;
import io.beanpot.internal.subsystem.persistence.provider.SchemaStatements;
import java.sql.SQLException;
import java.util.regex.Pattern;

/** How Hibernate generates a schema. */
record SchemaHabits(SchemaAction action, Catalogs catalogs) implements SchemaStatements.Habits {
    private static final Pattern ROW_OF_A_GENERATOR =
            Pattern.compile("(?i)\\s*insert into [^\\s(]+\\(\\S+, \\S+\\) values \\('[^']*', ?\\d+\\)");

    /** Hibernate 7.0 inserts the first row of a generator's table once for each entity that uses it. */
    @Override
    public boolean expects(String sql, SQLException failure) {
        return SqlFailure.DUPLICATE_KEY.is(failure)
                && ROW_OF_A_GENERATOR.matcher(sql).matches();
    }

    /** An update makes unique keys and auxiliary objects again without looking, and minds no failure of that. */
    @Override
    public boolean judgesFailures() {
        return action == SchemaAction.UPDATE;
    }

    @Override
    public boolean hasMadeSchemas() {
        return !catalogs.isEmpty();
    }

    @Override
    public boolean supplyMissing() {
        return catalogs.addSynonyms();
    }
}
