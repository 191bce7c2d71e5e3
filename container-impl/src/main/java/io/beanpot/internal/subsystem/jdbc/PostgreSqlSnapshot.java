package io.beanpot.internal.subsystem.jdbc;

import io.beanpot.internal.subsystem.jdbc.PostgreSqlContent.Holder;
import io.beanpot.internal.subsystem.jdbc.PostgreSqlSchema.Definition;
import io.beanpot.internal.support.sql.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A snapshot of a PostgreSQL database, in a temporary table of the container's own session. It needs no more rights than
 * the owner of the tables has. A restore is one transaction, which puts back as much as it can.
 */
final class PostgreSqlSnapshot implements DatabaseSnapshot {
    /**
     * What is dropped for a refill, and created again after it: the constraints that old rows may violate or whose functions may read other tables, and the
     * triggers of partitioned tables, which before PostgreSQL 15 only a superuser can disable.
     */
    private static final String IN_THE_WAY = """
            select format('drop trigger %I on %s', tgname, tgrelid::regclass) from pg_trigger t join pg_class c on c.oid = tgrelid
            where relkind = 'p' and not tgisinternal and pg_has_role(relowner, 'usage')
              and current_setting('server_version_num')::int < 150000
            union all
            select format('alter %s drop constraint %I', case conrelid when 0 then 'domain ' || contypid::regtype
              else 'table ' || conrelid::regclass end, conname)
            from pg_constraint k where (not convalidated or contype = 'c' and exists (select from pg_depend
                where classid = 'pg_constraint'::regclass and objid = k.oid and refclassid = 'pg_proc'::regclass))
              and contype <> 'n' and conislocal and conparentid = 0
              and pg_has_role(coalesce((select relowner from pg_class where oid = conrelid),
                (select typowner from pg_type where oid = contypid)), 'usage')""";

    private static final String CACHED_SEQUENCES = "select 1 from pg_sequence where seqcache > 1";

    private final Connection connection;
    private final Runnable renewSessions;
    private final String copy = newCopyName();
    private final PostgreSqlContent content;
    private final PostgreSqlSchema schema;
    private final PostgreSqlSessions sessions;
    private final Map<Holder, String> fingerprints = new HashMap<>();

    /** As of the last time that the schema was right. */
    private String schemaFingerprint = "";

    private PostgreSqlSnapshot(Connection connection, Runnable renewSessions, Optional<String> source)
            throws SQLException {
        this.connection = connection;
        this.renewSessions = renewSessions;
        this.content = new PostgreSqlContent(connection, copy);
        PostgreSqlAdmin.prepare(connection);
        this.schema = PostgreSqlAdmin.commit(connection, same -> fill(source));
        this.sessions = new PostgreSqlSessions(connection);
    }

    /** @param renewSessions called when other sessions have come to remember something untrue, such as a type's id */
    static PostgreSqlSnapshot take(Connection connection, Runnable renewSessions) throws SQLException {
        return new PostgreSqlSnapshot(connection, renewSessions, Optional.empty());
    }

    /** Another snapshot, from a relation that has the lines of its {@link #copy()}. */
    static PostgreSqlSnapshot load(Connection connection, Runnable renewSessions, String source) throws SQLException {
        return new PostgreSqlSnapshot(connection, renewSessions, Optional.of(source));
    }

    static String newCopyName() {
        return "pg_temp.beanpot_" + UUID.randomUUID().toString().replace("-", "");
    }

    static void createCopy(Connection connection, String name) throws SQLException {
        Queries.execute(connection, "create table " + name + " (kind text, name text, position bigint, fields text[])");
    }

    /** Whether its table is still there. Another session can drop it, with {@code DROP OWNED}. */
    boolean exists() throws SQLException {
        return !Queries.column(connection, "select to_regclass('" + copy + "')").contains("");
    }

    /** The name of the one table that holds all of it. */
    String copy() {
        return copy;
    }

    @Override
    public boolean isCurrent() throws SQLException {
        return PostgreSqlAdmin.inTransaction(
                connection,
                same -> !isAltered() && changedIn(content.fingerprints()).isEmpty());
    }

    @Override
    public void restore() throws SQLException {
        List<String> differences = putBack();
        if (sessions.areSuspect()) {
            renewSessions.run();
        }
        sessions.awaitNewLocks();
        if (!differences.isEmpty()) {
            throw new SQLException("not all is as it was: " + summarize(differences));
        }
    }

    /** Restores the rows or throws, and tells what else could not be restored. */
    List<String> putBack() throws SQLException {
        return PostgreSqlAdmin.commit(connection, same -> {
            boolean altered = isAltered();
            if (altered) {
                schema.prepareForRows();
                renewSessions.run();
            }
            Map<Holder, String> present = content.fingerprints();
            Set<Holder> changed = changedIn(present);
            return altered || !changed.isEmpty() ? restoreContent(changed, present.keySet(), altered) : List.of();
        });
    }

    /** Restores every table that a test could change, and takes that back. It throws if a real restore would fail. */
    void rehearse() throws SQLException {
        List<String> obstacles = PostgreSqlAdmin.inTransaction(connection, same -> {
            List<String> found = new ArrayList<>(content.beyondRestoring());
            found.addAll(write(
                    content.writableTables().stream()
                            .map(table -> new Holder("table", table))
                            .collect(Collectors.toCollection(HashSet::new)),
                    false));
            return found;
        });
        if (!obstacles.isEmpty()) {
            throw new SQLException(summarize(obstacles));
        }
    }

    @Override
    public void discard() throws SQLException {
        Queries.execute(connection, "drop table " + copy);
    }

    static String summarize(List<String> differences) {
        return String.join("; ", differences.subList(0, Math.min(10, differences.size())))
                + (differences.size() > 10 ? "; and " + (differences.size() - 10) + " more" : "");
    }

    private PostgreSqlSchema fill(Optional<String> source) throws SQLException {
        createCopy(connection, copy);
        if (source.isPresent()) {
            Queries.execute(connection, "insert into " + copy + " select * from " + source.get());
        } else {
            String definitions = """
                    insert into %s select 'definition', name, phase, array[phase::text, creation, removal]
                    from (%s) definitions (phase, name, creation, removal)""".formatted(copy, PostgreSqlSchema.DEFINITIONS);
            PostgreSqlAdmin.withFullNames(connection, same -> Queries.update(same, definitions));
            content.save();
            for (Map.Entry<Holder, String> entry : content.fingerprints().entrySet()) {
                content.add(
                        "fingerprint", entry.getKey().name(), 0, entry.getKey().kind(), entry.getValue());
            }
        }
        Queries.execute(connection, "create index on " + copy + " (kind, name, position)");
        Queries.rows(connection, content.linesOf("fingerprint", 2))
                .forEach(line -> fingerprints.put(new Holder(line.get(1), line.get(0)), line.get(2)));
        return new PostgreSqlSchema(
                connection,
                Queries.rows(connection, content.linesOf("definition", 3)).stream()
                        .map(line ->
                                new Definition(Integer.parseInt(line.get(1)), line.get(0), line.get(2), line.get(3)))
                        .toList());
    }

    private boolean isAltered() throws SQLException {
        String present = schema.fingerprint();
        if (!present.equals(schemaFingerprint) && !schema.differences().isEmpty()) {
            return true;
        }
        schemaFingerprint = present;
        return false;
    }

    private Set<Holder> changedIn(Map<Holder, String> present) {
        return Stream.concat(present.keySet().stream(), fingerprints.keySet().stream())
                .filter(holder -> !Objects.equals(present.get(holder), fingerprints.get(holder)))
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** Commits what it can restore, and then throws if that leaves any rows out. */
    private List<String> restoreContent(Set<Holder> changed, Set<Holder> present, boolean altered) throws SQLException {
        Set<String> unrestorable = new TreeSet<>(namesOf("table", changed));
        unrestorable.removeAll(content.writableTables());
        changed.removeIf(holder ->
                unrestorable.contains(holder.name()) || (holder.kind().equals("view") && !present.contains(holder)));
        List<String> differences = write(changed, altered);
        connection.commit();

        Map<Holder, String> after = content.fingerprints(holder -> altered || changed.contains(holder));
        rewindSequences(after);
        after.keySet().retainAll(changed);
        // A view that could not be restored must differ again for the next one to ask.
        after.keySet()
                .removeIf(holder ->
                        holder.kind().equals("sequence") || (holder.kind().equals("view") && !differences.isEmpty()));
        after.forEach(fingerprints::replace);
        schemaFingerprint = differences.isEmpty() ? schema.fingerprint() : "";

        unrestorable.retainAll(namesOf("table", fingerprints.keySet()));
        if (!unrestorable.isEmpty()) {
            throw new SQLException("the rows of " + unrestorable
                    + " are not back, as the table is gone or the user may not write to it. " + summarize(differences));
        }
        return differences;
    }

    /** @param changed gains the tables that must be refilled along with them */
    private List<String> write(Set<Holder> changed, boolean altered) throws SQLException {
        Set<String> tables = namesOf("table", changed);

        List<String> lifted = tables.isEmpty() ? List.of() : Queries.column(connection, IN_THE_WAY);
        Queries.execute(connection, String.join(";", lifted));
        content.refill(tables).forEach(table -> changed.add(new Holder("table", table)));
        content.replaceLargeObjects(namesOf("large object", changed));
        List<String> differences = new ArrayList<>();
        if (altered || !lifted.isEmpty()) {
            schema.complete();
            differences.addAll(schema.differences());
        }
        differences.addAll(content.refresh(namesOf("view", changed)));
        return differences;
    }

    /** Follows the commit of the rows, since no rollback would undo what is done to a sequence. */
    private void rewindSequences(Map<Holder, String> present) throws SQLException {
        String statements = present.keySet().stream()
                .filter(holder -> holder.kind().equals("sequence") && fingerprints.containsKey(holder))
                .filter(sequence -> !Objects.equals(present.get(sequence), fingerprints.get(sequence)))
                .map(sequence -> "select setval(%s, %s);"
                        .formatted(Queries.literal(sequence.name()), fingerprints.get(sequence)))
                .collect(Collectors.joining());
        if (!statements.isEmpty()) {
            Queries.execute(connection, statements);
            if (!Queries.column(connection, CACHED_SEQUENCES).isEmpty()) {
                renewSessions.run();
            }
        }
    }

    private static Set<String> namesOf(String kind, Set<Holder> holders) {
        return holders.stream()
                .filter(holder -> holder.kind().equals(kind))
                .map(Holder::name)
                .collect(Collectors.toSet());
    }
}
