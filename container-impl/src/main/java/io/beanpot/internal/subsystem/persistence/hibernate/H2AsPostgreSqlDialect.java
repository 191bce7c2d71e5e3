package io.beanpot.internal.subsystem.persistence.hibernate;

import org.hibernate.dialect.H2Dialect;
import org.hibernate.engine.jdbc.dialect.spi.DialectResolutionInfo;
import org.hibernate.type.SqlTypes;

/** In its PostgreSQL mode, H2 refuses two names of types that Hibernate's dialect for it uses. */
public final class H2AsPostgreSqlDialect extends H2Dialect {

    /** For Hibernate, which makes the dialect that a property names. */
    public H2AsPostgreSqlDialect(DialectResolutionInfo database) {
        super(database);
    }

    @Override
    protected String columnType(int type) {
        return switch (type) {
            case SqlTypes.TINYINT -> "smallint";
            case SqlTypes.BLOB -> "binary large object";
            default -> super.columnType(type);
        };
    }
}
