package io.beanpot.internal.subsystem.jdbc;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.core.monitor.LeakDetector;
import io.beanpot.internal.core.monitor.Tracer;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import io.beanpot.internal.support.serial.ContainerObject;
import io.beanpot.internal.support.sql.H2Engine;
import jakarta.transaction.Status;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Handles the calls of the connection that an application holds. Each goes to the connection of the transaction that is
 * current then, or outside any to one that the handle has to itself.
 */
final class ConnectionHandle implements InvocationHandler, ContainerObject {
    private final Database database;
    private final Optional<Transactions> transactions;
    private final Connection proxy = Proxies.create(Connection.class, this);
    private final Set<StatementHandle> statements = ConcurrentHashMap.newKeySet(2);
    private @Nullable Connection own;
    private volatile boolean closed;

    private ConnectionHandle(Database database, Optional<Transactions> transactions) {
        this.database = database;
        this.transactions = transactions;
    }

    /** @param transactions those to follow; none for a data source that is not transactional */
    static Connection open(Database database, Optional<Transactions> transactions) throws SQLException {
        ConnectionHandle handle = new ConnectionHandle(database, transactions);
        handle.current();
        database.monitor().leaks().opened(handle, LeakDetector.Kind.CONNECTION, handle, handle::close);
        return handle.proxy;
    }

    @Override
    public @Nullable Object invoke(Object self, Method method, @Nullable Object @Nullable [] given) throws Exception {
        @Nullable Object[] arguments = Proxies.arguments(given);
        return switch (method.getName()) {
            case "equals", "hashCode", "toString" -> Proxies.answerObjectMethod(this, method, arguments);
            case "isClosed" -> closed;
            case "isValid" -> !closed && current().isValid((int) requireNonNull(arguments[0]));
            case "close", "abort" -> close();
            case "createStatement", "prepareStatement", "prepareCall" -> createStatement(method, arguments);
            case "commit", "rollback", "setSavepoint", "setAutoCommit" -> demarcate(method, arguments);
            case "setTransactionIsolation" -> isolate((int) requireNonNull(arguments[0]));
            case "setSchema", "setCatalog" -> setSchemaOrCatalog(method, arguments);
            default -> Members.invoke(method, current(), arguments);
        };
    }

    @Override
    public String toString() {
        return "A connection to " + database;
    }

    Tracer tracer() {
        return database.monitor().tracer();
    }

    /** Tells the pools of the SQL in a call, if it has any. */
    void aboutToRun(List<@Nullable Object> arguments) {
        if (!arguments.isEmpty() && arguments.get(0) instanceof String sql) {
            database.pools().aboutToRun(sql);
        }
    }

    Connection proxy() {
        return proxy;
    }

    Connection current() throws SQLException {
        if (closed) {
            throw new SQLException("The connection to " + database + " is closed", "08003");
        } else if (isInTransaction()) {
            return TransactionConnection.of(database, transactions.orElseThrow())
                    .get();
        } else if (own == null) {
            own = database.pools().plain();
        }
        return own;
    }

    /** Tells the current transaction, if there is one, of SQL that has run in it. */
    void ran(Supplier<String> sql) {
        if (database.isH2AsPostgreSql()) {
            running().ifPresent(shared -> shared.ran(sql.get()));
        }
    }

    void failed(SQLException error) {
        running().ifPresent(shared -> shared.failed(error));
    }

    void forget(StatementHandle statement) {
        statements.remove(statement);
    }

    private Optional<TransactionConnection> running() {
        return transactions.filter(Transactions::isRunning).map(current -> TransactionConnection.of(database, current));
    }

    private boolean isInTransaction() throws SQLException {
        int status = transactions.isEmpty()
                ? Status.STATUS_NO_TRANSACTION
                : transactions.get().status();
        return switch (status) {
            case Status.STATUS_ACTIVE, Status.STATUS_MARKED_ROLLBACK -> true;
            case Status.STATUS_ROLLING_BACK, Status.STATUS_ROLLEDBACK ->
                throw new SQLTransactionRollbackException(
                        "The transaction has rolled back, perhaps after its time-out, so " + database
                                + " takes no more work in it",
                        "40000");
            default -> false;
        };
    }

    private Object createStatement(Method method, @Nullable Object[] arguments) throws Exception {
        StatementHandle statement = new StatementHandle(this, method, arguments);
        statements.add(statement);
        return Proxies.create(method.getReturnType(), statement);
    }

    /** JDBC 4.3, 12.4. */
    private @Nullable Object demarcate(Method method, @Nullable Object[] arguments) throws Exception {
        Connection connection = current();
        boolean local = !isInTransaction();
        if (local && method.getName().equals("rollback")) {
            H2Engine.guardRollback(connection, () -> Members.invoke(method, connection, arguments));
            return null;
        } else if (local) {
            return Members.invoke(method, connection, arguments);
        } else if (method.getName().equals("setAutoCommit") && Objects.equals(arguments[0], false)) {
            return null;
        }
        throw new SQLException(
                method.getName() + " is not allowed on a connection to " + database
                        + " while it takes part in a JTA transaction",
                "25000");
    }

    /** H2 commits when it is given a level, even the one that it has. */
    private @Nullable Void isolate(int level) throws SQLException {
        Connection connection = current();
        if (!isInTransaction() || !H2Engine.hasUncommittedWork(connection)) {
            connection.setTransactionIsolation(level);
        } else if (connection.getTransactionIsolation() != level) {
            throw new SQLException(
                    "The isolation level of a connection to " + database
                            + " cannot change once its JTA transaction has written",
                    "25001");
        }
        return null;
    }

    private @Nullable Object setSchemaOrCatalog(Method method, @Nullable Object[] arguments) throws Exception {
        Connection connection = current();
        database.pools().schemaRestorer().aboutToChange(connection);
        return Members.invoke(method, connection, arguments);
    }

    private @Nullable Void close() throws SQLException {
        closed = true;
        database.monitor().leaks().closed(this);
        try (Connection released = own) {
            own = null;
            for (StatementHandle statement : statements) {
                statement.close();
            }
            // The pool would commit what is left, by switching auto-commit on again.
            if (released != null && !released.isClosed() && !released.getAutoCommit()) {
                H2Engine.guardRollback(released, released::rollback);
            }
        }
        return null;
    }
}
