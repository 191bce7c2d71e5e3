package io.beanpot.internal.subsystem.timer;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The statements on the store's tables. A time-out locks its row of {@code beanpot_timeout} for as long as it runs. What a timer is
 * stands apart in {@code beanpot_timer}, so that it can be cancelled meanwhile without a wait.
 */
record TimerTables(Connection connection) {

    /** @param owner a bean's name, or the id of an automatic timer */
    record Row(String id, String owner, String recurrence, StoredInfo info, Instant due) {}

    /** What decides whether an application can fire a timer. */
    record Kind(String owner, String infoClass) {}

    private interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private static final String ROWS =
            "select t.id, t.owner, t.recurrence, t.info_class, t.info, o.due_at from beanpot_timer t join beanpot_timeout o on o.id = t.id where ";

    /** An instant that no {@code Date} has is as good as the last that one does. */
    static long millisOf(Instant instant) {
        return instant.isBefore(Instant.ofEpochMilli(Long.MAX_VALUE)) ? instant.toEpochMilli() : Long.MAX_VALUE;
    }

    void insert(Row timer) throws SQLException {
        long due = millisOf(timer.due());
        update(
                "insert into beanpot_timer (id, owner, recurrence, info_class, info) values (?, ?, ?, ?, ?)",
                timer.id(),
                timer.owner(),
                timer.recurrence(),
                timer.info().className(),
                timer.info().bytes());
        // An automatic timer that was cancelled during its time-out may have left this row.
        update(
                "insert into beanpot_timeout (id, owner, due_at, attempt_at) select ?, ?, ?, ? where not exists (select 1 from beanpot_timeout where id = ?)",
                timer.id(),
                timer.owner(),
                due,
                due,
                timer.id());
    }

    /** Leaves the row that a running time-out has locked to that. */
    void delete(String id) throws SQLException {
        update("delete from beanpot_timer where id = ?", id);
        if (!query("select id from beanpot_timeout where id = ? for update skip locked", row -> row.getString(1), id)
                .isEmpty()) {
            update("delete from beanpot_timeout where id = ?", id);
        }
    }

    Optional<Row> find(String id) throws SQLException {
        return query(ROWS + "t.id = ?", TimerTables::rowOf, id).stream().findFirst();
    }

    /** Empty for a timer that has expired or was cancelled. */
    Optional<Instant> dueOf(String id) throws SQLException {
        return query(
                        "select o.due_at from beanpot_timer t join beanpot_timeout o on o.id = t.id where t.id = ?",
                        row -> Instant.ofEpochMilli(row.getLong(1)),
                        id)
                .stream()
                .findFirst();
    }

    List<Row> ownedBy(Collection<String> owners) throws SQLException {
        return query(
                ROWS + "t.owner in " + places(owners) + " order by o.due_at, t.id",
                TimerTables::rowOf,
                owners.toArray());
    }

    /** The ids and due times of an owner's earliest that are due, and that nobody is firing. */
    List<Map.Entry<String, Instant>> due(String owner, Instant now, Collection<String> except, int limit)
            throws SQLException {
        return query(
                "select id, due_at from beanpot_timeout where owner = ? and attempt_at <= ?"
                        + (except.isEmpty() ? "" : " and id not in " + places(except))
                        + " order by owner, attempt_at limit " + limit + " for update skip locked",
                TimerTables::timeOf,
                Stream.concat(Stream.of(owner, millisOf(now)), except.stream()).toArray());
    }

    /** Each owner's first attempt after a time, the earliest first. It reads one row for each, however many wait. */
    List<Map.Entry<String, Instant>> firstAttempts(Collection<String> owners, long afterMillis) throws SQLException {
        String ofOne =
                "(select owner, attempt_at from beanpot_timeout where owner = ? and attempt_at > ? order by owner, attempt_at limit 1)";
        return query(
                        String.join(" union all ", Collections.nCopies(owners.size(), ofOne)),
                        TimerTables::timeOf,
                        owners.stream()
                                .flatMap(owner -> Stream.of(owner, afterMillis))
                                .toArray())
                .stream()
                .sorted(Map.Entry.comparingByValue())
                .toList();
    }

    /** Locks one expiration until the transaction ends. Says false if somebody else has it, or has fired it. */
    boolean claim(String id, Instant due) throws SQLException {
        return !query(
                        "select id from beanpot_timeout where id = ? and due_at = ? for update skip locked",
                        row -> row.getString(1),
                        id,
                        millisOf(due))
                .isEmpty();
    }

    /** Moves a claimed timer on, or removes one that has no next expiration or was cancelled meanwhile. */
    void advance(String id, Optional<Instant> next) throws SQLException {
        if (next.isPresent() && dueOf(id).isPresent()) {
            update(
                    "update beanpot_timeout set due_at = ?, attempt_at = ? where id = ?",
                    millisOf(next.get()),
                    millisOf(next.get()),
                    id);
        } else {
            update("delete from beanpot_timeout where id = ?", id);
        }
    }

    /** Removes what is left of a timer that has ended. Its time-out does not, as that could deadlock with a cancellation. */
    void forgetIfEnded(String id) throws SQLException {
        if (dueOf(id).isEmpty()
                && !query(
                                "select id from beanpot_timer where id = ? for update skip locked",
                                row -> row.getString(1),
                                id)
                        .isEmpty()) {
            update(
                    "delete from beanpot_timer where id = ? and not exists (select 1 from beanpot_timeout where id = ?)",
                    id,
                    id);
        }
    }

    /** Leaves a claimed timer due, and has nobody try it before a time. */
    void putOff(String id, Instant until) throws SQLException {
        update("update beanpot_timeout set attempt_at = ? where id = ?", millisOf(until), id);
    }

    /** Undoes that for those of an owner that are put off until some time between two. */
    void bringForward(String owner, Instant from, Instant to) throws SQLException {
        update(
                "update beanpot_timeout set attempt_at = due_at where owner = ? and attempt_at > ? and attempt_at <= ? and due_at < attempt_at",
                owner,
                millisOf(from),
                millisOf(to));
    }

    /** Steps through the index from one kind to the next, where {@code distinct} would read every row. */
    List<Kind> kinds() throws SQLException {
        List<Kind> kinds = new ArrayList<>();
        // H2 starts at the bound of a ">", and walks past all rows that equal it. A second bound, just above, spares it
        // that.
        String above = connection.getMetaData().getDatabaseProductName().equals("H2") ? "\0" : "";
        for (Optional<Kind> next = firstKind("owner > ?", ""); next.isPresent(); ) {
            Kind kind = next.get();
            kinds.add(kind);
            next = firstKind(
                    "owner = ? and info_class > ? and info_class >= ?",
                    kind.owner(),
                    kind.infoClass(),
                    kind.infoClass() + above);
            next = next.isPresent() ? next : firstKind("owner > ? and owner >= ?", kind.owner(), kind.owner() + above);
        }
        return kinds;
    }

    long count(Kind kind) throws SQLException {
        return query(
                        "select count(*) from beanpot_timer t join beanpot_timeout o on o.id = t.id where t.owner = ? and t.info_class = ?",
                        row -> row.getLong(1),
                        kind.owner(),
                        kind.infoClass())
                .get(0);
    }

    /** Makes other containers that start wait until this transaction has ended. It must be the first thing in one of the connection's own. */
    void lockForStart() throws SQLException {
        // So that it sees what the one that it has waited for has written.
        connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
        query("select version from beanpot_timer_version for update", row -> row.getInt(1));
    }

    private Optional<Kind> firstKind(String condition, Object... arguments) throws SQLException {
        return query(
                        "select owner, info_class from beanpot_timer where " + condition
                                + " order by owner, info_class limit 1",
                        row -> new Kind(row.getString(1), row.getString(2)),
                        arguments)
                .stream()
                .findFirst();
    }

    private static Map.Entry<String, Instant> timeOf(ResultSet row) throws SQLException {
        return Map.entry(row.getString(1), Instant.ofEpochMilli(row.getLong(2)));
    }

    private static Row rowOf(ResultSet row) throws SQLException {
        return new Row(
                row.getString(1),
                row.getString(2),
                row.getString(3),
                new StoredInfo(row.getString(4), row.getBytes(5)),
                Instant.ofEpochMilli(row.getLong(6)));
    }

    private static String places(Collection<String> values) {
        return "(" + String.join(", ", Collections.nCopies(values.size(), "?")) + ")";
    }

    private void update(String sql, Object... arguments) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, arguments).executeUpdate();
        }
    }

    private <T> List<T> query(String sql, RowReader<T> reader, Object... arguments) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql);
                ResultSet result = bind(statement, arguments).executeQuery()) {
            List<T> rows = new ArrayList<>();
            while (result.next()) {
                rows.add(reader.read(result));
            }
            return rows;
        }
    }

    private static PreparedStatement bind(PreparedStatement statement, Object... arguments) throws SQLException {
        for (int i = 0; i < arguments.length; i++) {
            statement.setObject(i + 1, arguments[i]);
        }
        return statement;
    }
}
