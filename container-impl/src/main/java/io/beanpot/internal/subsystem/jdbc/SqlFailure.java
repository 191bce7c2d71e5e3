package io.beanpot.internal.subsystem.jdbc;

import java.sql.SQLException;
import java.util.regex.Pattern;

/** The kinds of failure that the container tells apart, by the SQL states of H2, PostgreSQL and MySQL. */
public enum SqlFailure {
    /** There is no such table, column, index, view, sequence, constraint, trigger, routine, type or schema. */
    MISSING_OBJECT("42S0[234]|42S[12]2|42P01|42703|42704|42883|3F000|900(36|37|42|57|77|79)|90120"),

    /** There is such a table, column, index, sequence or constraint already. */
    OBJECT_EXISTS("42S[012]1|42P07|42701|42710|90035|90045"),
    SCHEMA_EXISTS("42P06|90078"),

    DUPLICATE_KEY("23505"),
    /** Another session has held a lock for too long. */
    LOCKED("55P03"),
    /** Class 08 is SQL's own. The others say that the server goes down or has ended the session. */
    CONNECTION_LOST("08...|57P..|70100|90067|90098|90121"),
    /** After a commit that fails so, the server may still have written it: it is out of space, broken, or silent. */
    OUTCOME_UNKNOWN(CONNECTION_LOST.states + "|40003|5[378]...|XX...|HY...|XA...|null"),
    /** The database has rolled the transaction back, as after a deadlock. */
    TRANSACTION_ROLLBACK("40...");

    private final Pattern states;

    SqlFailure(String states) {
        this.states = Pattern.compile(states);
    }

    public boolean is(SQLException failure) {
        return states.matcher(String.valueOf(failure.getSQLState())).matches();
    }
}
