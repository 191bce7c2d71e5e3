package io.beanpot.internal.subsystem.persistence.hibernate;

import io.beanpot.internal.support.sql.H2Version;
import java.sql.Types;

/** In its PostgreSQL mode, H2 refuses some names of types that Hibernate's dialect for it uses. */
public final class H2AsPostgreSqlDialect extends AnyH2Dialect {
    /** For Hibernate, which makes the dialect that a property names. */
    public H2AsPostgreSqlDialect() {
        registerColumnType(Types.TINYINT, "smallint");
        registerColumnType(Types.BLOB, H2Version.IS_1 ? "bytea" : "binary large object");
        registerColumnType(Types.LONGVARBINARY, "bytea");
    }
}
