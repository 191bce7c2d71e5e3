package io.beanpot.internal.subsystem.persistence.provider;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.Statement;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Handles the calls of a connection, and has {@link SchemaStatements} run each statement other than a query. */
record WatchedConnection(Connection connection, SchemaStatements statements, SchemaStatements.Habits habits)
        implements InvocationHandler {
    private static final Set<String> EXECUTING = Set.of("execute", "executeUpdate");
    private static final Pattern QUERY =
            Pattern.compile("(?is)\\s*(select(?!\\s+(pg_catalog\\.)?setval)|call|values)\\s.*");

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] given) throws Exception {
        @Nullable Object[] arguments = Proxies.arguments(given);
        Callable<@Nullable Object> call = () -> Members.invoke(method, connection, arguments);
        if (method.getName().equals("createStatement")) {
            return watch(requireNonNull(call.call()), Statement.class, "");
        } else if (!method.getName().equals("prepareStatement")
                || QUERY.matcher(String.valueOf(arguments[0])).matches()) {
            return call.call();
        }
        String sql = correct(arguments);
        return statements
                .run(sql, call) // H2 finds most faults as it prepares.
                .map(prepared -> watch(prepared, PreparedStatement.class, sql))
                .orElseGet(() -> Proxies.create(PreparedStatement.class, (skipped, asked, any) -> nothingFor(asked)));
    }

    private Object watch(Object statement, Class<?> type, String prepared) {
        return Proxies.create(type, (proxy, method, given) -> {
            @Nullable Object[] arguments = Proxies.arguments(given);
            Callable<@Nullable Object> call = () -> Members.invoke(method, statement, arguments);
            if (EXECUTING.contains(method.getName())) {
                return statements
                        .run(arguments.length > 0 ? correct(arguments) : prepared, call)
                        .orElse(nothingFor(method));
            }
            // Hibernate 5 would log a warning for each "if exists" that had nothing to do.
            return method.getName().equals("getWarnings") ? null : call.call();
        });
    }

    /** Corrects the SQL that is a call's first argument, and gives it. */
    private String correct(@Nullable Object[] arguments) {
        String sql = habits.correct(String.valueOf(arguments[0]));
        arguments[0] = sql;
        return sql;
    }

    private static @Nullable Object nothingFor(Method method) {
        return Map.<Class<?>, Object>of(int.class, 0, boolean.class, false).get(method.getReturnType());
    }
}
