package io.beanpot.internal.subsystem.jdbc;

import io.beanpot.internal.support.problem.Secrets;
import io.beanpot.internal.support.sql.Queries;
import java.sql.SQLException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Follows one transaction on an H2 in PostgreSQL mode, and warns if the server would end it otherwise. */
final class PostgreSqlDifferences {
    private static final System.Logger LOG = System.getLogger(PostgreSqlDifferences.class.getName());

    private static final Pattern COMMENTS_AND_QUOTES =
            Pattern.compile("(?s)--[^\\n]*+|/\\*.*?\\*/|'[^']*+'|\"[^\"]*+\"|\\$\\$.*?\\$\\$");
    private static final Pattern COMMITTING =
            Pattern.compile("(?i)(?:^|;)\\s*+((?:truncate|create|alter|drop|comment|grant|revoke)\\s++\\w*+)");
    private static final Pattern TO_SAVEPOINT = Pattern.compile("(?i)(?:^|;)\\s*+rollback\\s++(?:\\w++\\s++)?to\\b");

    private final Database database;
    private volatile @Nullable SQLException error;
    private volatile @Nullable String committing;

    PostgreSqlDifferences(Database database) {
        this.database = database;
    }

    void ran(String sql) {
        String bare = COMMENTS_AND_QUOTES.matcher(sql).replaceAll(" ");
        Matcher statement = COMMITTING.matcher(bare);
        if (committing == null && statement.find()) {
            committing = statement.group(1).strip();
        } else if (TO_SAVEPOINT.matcher(bare).find()) {
            error = null;
        }
    }

    void failed(SQLException failure) {
        // These states are for a misuse of JDBC, which the driver would not send to the server.
        if (error == null && !String.valueOf(failure.getSQLState()).matches("9000[78]|90012|07001|HYC00")) {
            error = failure;
        }
    }

    void ended(boolean committed) {
        SQLException caught = error;
        if (committed && caught != null) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "A transaction committed on " + database
                            + " after an SQL error. H2 lets it go on, but on PostgreSQL"
                            + " it would have failed as a whole. Run the statement in a transaction of its own."
                            + " The error was: " + Secrets.hideInStatement(Queries.reason(caught)));
        } else if (!committed && committing != null) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "A transaction rolled back on " + database + ", but H2 had already committed it up to its \""
                            + committing + "\" statement. PostgreSQL would have undone all of it."
                            + " Run such a test on PostgreSQL, or use DELETE in place of TRUNCATE.");
        }
    }
}
