package io.beanpot.internal.subsystem.persistence.hibernate;

import io.beanpot.internal.support.sql.H2Version;
import java.sql.Types;
import org.hibernate.dialect.H2Dialect;
import org.hibernate.dialect.identity.H2IdentityColumnSupport;
import org.hibernate.dialect.identity.IdentityColumnSupport;
import org.hibernate.dialect.pagination.LimitHandler;
import org.hibernate.dialect.pagination.SQL2008StandardLimitHandler;
import org.hibernate.tool.schema.extract.internal.SequenceInformationExtractorLegacyImpl;
import org.hibernate.tool.schema.extract.spi.SequenceInformationExtractor;

/** Each H2 for each Hibernate 5. Before 5.6 it knows only H2 1, and even then it writes a {@code limit} that some modes refuse. */
public class AnyH2Dialect extends H2Dialect {
    /** For Hibernate, which makes the dialect that a property names. */
    public AnyH2Dialect() {
        // H2 2 pads a binary.
        registerColumnType(Types.BINARY, "varbinary($l)");
        registerColumnType(Types.VARBINARY, "varbinary($l)");
    }

    @Override
    public LimitHandler getLimitHandler() {
        return SQL2008StandardLimitHandler.INSTANCE;
    }

    @Override
    public String toBooleanValueString(boolean value) {
        return String.valueOf(value);
    }

    @Override
    public IdentityColumnSupport getIdentityColumnSupport() {
        return new H2IdentityColumnSupport() {
            @Override
            public String getIdentityInsertString() {
                return "default";
            }
        };
    }

    /** Hibernate 5.3 takes the first column for the name. */
    @Override
    public String getQuerySequencesString() {
        return H2Version.IS_1
                ? super.getQuerySequencesString()
                : "select sequence_name, s.* from information_schema.sequences s";
    }

    @Override
    public SequenceInformationExtractor getSequenceInformationExtractor() {
        return H2Version.IS_1
                ? super.getSequenceInformationExtractor()
                : SequenceInformationExtractorLegacyImpl.INSTANCE;
    }

    @Override
    public String getDropTableString(String table) {
        return "drop table if exists " + table + " cascade";
    }
}
