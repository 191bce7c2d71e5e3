package io.beanpot.test.internal.script;

import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.sql.H2Engine;
import io.beanpot.internal.support.sql.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The statements of some scripts, which run together on one connection. */
public final class Scripts {
    private static final Pattern NO_KEY_CHECKS = Pattern.compile("(?i)\\bforeign_key_checks\\s*=\\s*0");
    private static final Pattern COMMIT = Pattern.compile("(?i)commit\\b");
    private static final Pattern DEFINITION = Pattern.compile("(?i)(create|alter(?!\\s+sequence)|drop|truncate)\\b");
    private static final Pattern INSERT =
            Pattern.compile("(?i)\\b(?:insert(?:\\s+ignore)?|merge|replace)\\s+into\\s+((?:\"[^\"]+\"|[\\w.$`])+)");

    private final Dialect dialect;
    private final List<SqlStatement> statements = new ArrayList<>();
    private final boolean withoutKeyChecks;

    public Scripts(List<SourceFile> files, Dialect dialect) {
        boolean unchecked = false;
        for (SourceFile file : files) {
            String text = dialect.isMySql() ? MySqlDump.textOf(file) : file.text();
            statements.addAll(SqlScript.split(file.name(), text, dialect));
            unchecked |= dialect == Dialect.MYSQL_ON_H2
                    && NO_KEY_CHECKS.matcher(text).find();
        }
        this.dialect = dialect;
        this.withoutKeyChecks = unchecked;
    }

    /** MySQL refuses in an XA transaction the DDL and the locks that each of its dumps has. */
    public boolean preferLocalTransaction() {
        return dialect == Dialect.MYSQL;
    }

    /** The names of the tables that they add rows to, as written. */
    public Stream<String> filledTables() {
        return statements.stream()
                .flatMap(statement -> INSERT.matcher(statement.text()).results())
                .map(insert -> insert.group(1))
                .distinct();
    }

    /** Afterwards the connection has the schema and the settings that it had, so that it can go back to its pool. */
    public void execute(Connection connection) throws SQLException {
        String catalog = connection.getCatalog();
        String schema = connection.getSchema();
        Optional<H2Engine> h2 = withoutKeyChecks ? H2Engine.of(connection) : Optional.empty();
        if (h2.isPresent()) {
            h2.get().withoutForeignKeys(() -> executeInTurn(connection));
        } else {
            executeInTurn(connection);
        }
        if (dialect == Dialect.POSTGRESQL) {
            Queries.execute(connection, "reset all");
        } else if (!Objects.equals(schema, connection.getSchema())) {
            connection.setSchema(schema);
        } else if (!Objects.equals(catalog, connection.getCatalog())) {
            connection.setCatalog(catalog);
        }
    }

    private void executeInTurn(Connection connection) {
        SqlStatement lastCommit = null;
        for (SqlStatement statement : statements) {
            try {
                statement.execute(connection);
            } catch (Problem problem) {
                throw lastCommit == null
                        ? problem
                        : new Problem(
                                problem.place(),
                                problem.explanation() + "\nWhat the script did up to " + lastCommit.place()
                                        + " stays, since the statement there has committed it.",
                                problem.getCause());
            }
            lastCommit = commits(statement) ? statement : lastCommit;
        }
    }

    private boolean commits(SqlStatement statement) {
        return COMMIT.matcher(statement.text()).lookingAt()
                || (dialect != Dialect.POSTGRESQL
                        && DEFINITION.matcher(statement.text()).lookingAt());
    }
}
