package io.beanpot.internal.support.sql;

import static java.util.Objects.requireNonNull;

import io.beanpot.Action;
import io.beanpot.ContainerException;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.reflect.Members;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.h2.jdbc.JdbcConnection;
import org.jspecify.annotations.Nullable;

/** H2 from 1.4 to 2.1. Its classes have other names than those that Beanpot is compiled against, so all goes by reflection. */
record OldH2Internals(Object session, Object database) implements H2Engine {
    static Optional<H2Engine> of(Connection connection) throws SQLException {
        return sessionOf(connection)
                .filter(session -> !isRemote(session))
                .map(session -> new OldH2Internals(session, get(session, "getDatabase")));
    }

    static boolean hasUncommittedWork(Connection connection) throws SQLException {
        return sessionOf(connection)
                .filter(session ->
                        (Boolean) get(session, isRemote(session) ? "hasPendingTransaction" : "containsUncommitted"))
                .isPresent();
    }

    @Override
    public void withoutForeignKeys(Action<SQLException> work) throws SQLException {
        Object before = get(database, "getReferentialIntegrity");
        call(database, "setReferentialIntegrity", false);
        try {
            work.run();
        } finally {
            call(database, "setReferentialIntegrity", before);
        }
    }

    @Override
    public boolean raiseIdentity(String schema, String table, String column, long next) {
        Object owner = get(get(database, "getSchema", schema), "getTableOrView", session, table);
        Object sequence = call(get(owner, "getColumn", column), "getSequence");
        return sequence != null && raise(sequence, next);
    }

    @Override
    public boolean raiseSequence(String schema, String name, long next) {
        return find(database, "findSchema", schema)
                .flatMap(owner -> find(owner, "findSequence", name))
                .filter(sequence -> raise(sequence, next))
                .isPresent();
    }

    private static boolean raise(Object sequence, long next) {
        long increment = (Long) get(sequence, "getIncrement");
        long present = H2Version.IS_1
                ? (Long) get(sequence, "getCurrentValue") + increment
                : (Long) get(sequence, "getBaseValue");
        if (increment <= 0 || present >= next) {
            return false;
        }
        @Nullable Object[] changes = new Object[H2Version.IS_1 ? 4 : 7];
        changes[0] = Math.min(next, (Long) get(sequence, "getMaxValue"));
        call(sequence, "modify", changes);
        return true;
    }

    private static Optional<Object> find(Object owner, String finder, String name) {
        return Stream.of(name, name.toUpperCase(Locale.ROOT), name.toLowerCase(Locale.ROOT))
                .flatMap(spelling -> Stream.ofNullable(call(owner, finder, spelling)))
                .findFirst();
    }

    private static boolean isRemote(Object session) {
        return session.getClass().getSimpleName().equals("SessionRemote");
    }

    private static Optional<Object> sessionOf(Connection connection) throws SQLException {
        return connection.isWrapperFor(JdbcConnection.class)
                ? Optional.ofNullable(call(connection.unwrap(JdbcConnection.class), "getSession"))
                : Optional.empty();
    }

    private static Object get(Object target, String name, Object... arguments) {
        return requireNonNull(call(target, name, arguments));
    }

    private static @Nullable Object call(Object target, String name, @Nullable Object... arguments) {
        Method method = Stream.of(target.getClass().getMethods())
                .filter(candidate -> candidate.getName().equals(name)
                        && candidate.getParameterCount() == arguments.length
                        && IntStream.range(0, arguments.length)
                                .allMatch(i -> arguments[i] == null
                                        || Members.boxed(candidate.getParameterTypes()[i])
                                                .isInstance(arguments[i])))
                .findFirst()
                .orElseThrow(() -> new ContainerException("This H2 has no " + name + ". Use 1.4.200 or a later one."));
        try {
            return Members.accessible(method).invoke(target, arguments);
        } catch (ReflectiveOperationException e) {
            throw new ContainerException("H2 fails in " + name + ": " + Causes.summary(e), e);
        }
    }
}
