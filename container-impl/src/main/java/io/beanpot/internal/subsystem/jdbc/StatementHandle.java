package io.beanpot.internal.subsystem.jdbc;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.beanpot.Trace;
import io.beanpot.internal.core.monitor.Span;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import io.beanpot.internal.support.sql.Queries;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Handles the calls of a statement that an application holds. When it is used in another transaction than before, it is made
 * again on that one's connection, with its settings, its parameters and its batch.
 */
final class StatementHandle implements InvocationHandler {

    private record Call(Method method, List<@Nullable Object> arguments) {
        @Nullable
        Object on(Object target) throws Exception {
            return Members.invoke(method, target, arguments.toArray());
        }
    }

    private final ConnectionHandle owner;
    private final Call creation;
    private final Map<Object, Call> settings = new LinkedHashMap<>();
    private final Map<Object, Call> parameters = new LinkedHashMap<>();
    private final List<Call> batch = new ArrayList<>();
    private Connection connection;
    private Statement statement;
    private boolean closed;

    StatementHandle(ConnectionHandle owner, Method creator, @Nullable Object[] arguments) throws Exception {
        this.owner = owner;
        this.creation = new Call(creator, Arrays.asList(arguments));
        this.connection = owner.current();
        this.statement = create(connection);
        owner.aboutToRun(creation.arguments());
    }

    @Override
    public @Nullable Object invoke(Object self, Method method, @Nullable Object @Nullable [] given) throws Exception {
        @Nullable Object[] arguments = Proxies.arguments(given);
        return switch (method.getName()) {
            case "equals", "hashCode", "toString" -> Proxies.answerObjectMethod(this, method, arguments);
            case "getConnection" -> owner.proxy();
            case "isClosed" -> closed;
            case "close" -> close();
            // These concern the last execution, wherever that was.
            case "cancel",
                    "getResultSet",
                    "getUpdateCount",
                    "getLargeUpdateCount",
                    "getMoreResults",
                    "getGeneratedKeys",
                    "getWarnings" -> Members.invoke(method, statement, arguments);
            default -> follow(new Call(method, Arrays.asList(arguments)));
        };
    }

    @Override
    public String toString() {
        return statement.toString();
    }

    @Nullable
    Void close() throws SQLException {
        closed = true;
        owner.forget(this);
        statement.close();
        return null;
    }

    @SuppressWarnings("ReferenceEquality") // That very connection.
    private @Nullable Object follow(Call call) throws Exception {
        if (closed) {
            throw new SQLException("The statement is closed");
        }
        Connection current = owner.current();
        if (current != connection) {
            moveTo(current);
        }
        String name = call.method().getName();
        boolean executes = name.startsWith("execute");
        if (executes || name.equals("addBatch")) {
            owner.aboutToRun(call.arguments());
        }
        Object result;
        try {
            result = executes ? execute(call) : call.on(statement);
        } finally {
            if (name.endsWith("Batch") && !name.equals("addBatch")) {
                batch.clear();
            }
        }
        remember(name, call);
        return result;
    }

    /** H2 finds some errors here that other databases find when the statement runs. */
    private Statement create(Connection on) throws Exception {
        try {
            return (Statement) requireNonNull(creation.on(on));
        } catch (SQLException e) {
            owner.failed(e);
            throw e;
        }
    }

    private @Nullable Object execute(Call execution) throws Exception {
        try {
            Object result = owner.tracer().isOn() ? trace(execution) : execution.on(statement);
            owner.ran(() -> sqlOf(execution));
            return result;
        } catch (SQLException e) {
            owner.failed(e);
            throw e;
        }
    }

    private String sqlOf(Call execution) {
        return Stream.concat(
                        Stream.of(creation, execution),
                        batch.stream().filter(call -> call.method().getName().equals("addBatch")))
                .flatMap(call -> call.arguments().stream().limit(1))
                .filter(String.class::isInstance)
                .map(String::valueOf)
                .collect(joining("; "));
    }

    private @Nullable Object trace(Call execution) throws Exception {
        Span span = owner.tracer().begin(Trace.Kind.SQL, sqlOf(execution));
        try {
            Object result = execution.on(statement);
            if (result instanceof Number rows) {
                span.succeed(rows + (rows.longValue() == 1 ? " row" : " rows"));
            } else if (result != null && result.getClass().isArray()) {
                span.succeed("a batch of " + java.lang.reflect.Array.getLength(result));
            }
            return result;
        } catch (SQLException e) {
            span.fail(Span.describe(Queries.withoutSecrets(e, sqlOf(execution))));
            throw e;
        } finally {
            span.end();
        }
    }

    private void remember(String name, Call call) {
        if (name.equals("addBatch")) {
            batch.addAll(parameters.values());
            batch.add(call);
        } else if (name.equals("clearParameters")) {
            parameters.clear();
        } else if (name.equals("registerOutParameter")) {
            settings.put(requireNonNull(call.arguments().get(0)), call);
        } else if (name.startsWith("set") && call.arguments().size() == 1) {
            settings.put(call.method(), call);
        } else if (name.startsWith("set")) {
            parameters.put(requireNonNull(call.arguments().get(0)), call);
        }
    }

    private void moveTo(Connection current) throws Exception {
        statement.close();
        statement = create(current);
        connection = current;
        for (Collection<Call> calls : List.of(settings.values(), batch, parameters.values())) {
            for (Call call : calls) {
                call.on(statement);
            }
        }
    }
}
