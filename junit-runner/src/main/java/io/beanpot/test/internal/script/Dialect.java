package io.beanpot.test.internal.script;

import io.beanpot.internal.entry.testing.TestDatabase;
import io.beanpot.internal.support.sql.Vendor;
import java.util.Optional;

/** The SQL dialect of a script, and whether an H2 runs it in that vendor's place. */
public enum Dialect {
    OTHER,
    MYSQL,
    MYSQL_ON_H2,
    POSTGRESQL,
    POSTGRESQL_ON_H2;

    public static Dialect of(TestDatabase database) {
        boolean h2 = database.vendor().equals(Optional.of(Vendor.H2));
        return switch (database.dialect().orElse(Vendor.H2)) {
            case MYSQL, MARIADB -> h2 ? MYSQL_ON_H2 : MYSQL;
            case POSTGRESQL -> h2 ? POSTGRESQL_ON_H2 : POSTGRESQL;
            default -> OTHER;
        };
    }

    boolean isMySql() {
        return this == MYSQL || this == MYSQL_ON_H2;
    }
}
