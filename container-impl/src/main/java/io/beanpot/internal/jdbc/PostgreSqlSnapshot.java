package io.beanpot.internal.jdbc;

import io.beanpot.internal.jdbc.PostgreSqlContent.Holder;
import io.beanpot.internal.jdbc.PostgreSqlSchema.Definition;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A snapshot of a PostgreSQL database, in a temporary table of the container's own session. It needs no more rights than
 * the owner of the tables has. A restore is one transaction, so one that fails changes nothing.
 */
final class PostgreSqlSnapshot implements Snapshot {
    /**
     * What is dropped for a refill, and created again after it: the constraints that old rows may violate, and the
     * triggers of partitioned tables, which before PostgreSQL 15 only a superuser can disable.
     */
    private static final String IN_THE_WAY = """
            select format('drop trigger %I on %s', tgname, tgrelid::regclass) from pg_trigger t join pg_class c on c.oid = tgrelid
            where relkind = 'p' and not tgisinternal and pg_has_role(relowner, 'usage')
              and current_setting('server_version_num')::int < 150000
            union all
            select format('alter %s drop constraint %I', case conrelid when 0 then 'domain ' || contypid::regtype
              else 'table ' || conrelid::regclass end, conname)
            from pg_constraint where not convalidated and contype <> 'n' and conislocal and conparentid = 0
              and pg_has_role(coalesce((select relowner from pg_class where oid = conrelid),
                (select typowner from pg_type where oid = contypid)), 'usage')""";

    private static final String LOCKED_SEQUENCES = """
            select oid::regclass from pg_class where case relkind when 'S'
              then has_sequence_privilege(oid, 'usage') and not has_sequence_privilege(oid, 'update') end""";

    private static final String CACHED_SEQUENCES = "select 1 from pg_sequence where seqcache > 1";

    private final Connection connection;
    private final Runnable renewSessions;
    private final String copy = newCopyName();
    private final PostgreSqlContent content;
    private final PostgreSqlSchema schema;
    private final PostgreSqlSessions sessions;
    private final Map<Holder, String> fingerprints = new HashMap<>();

    /** The schema's when that was last known to be right. */
    private String schemaFingerprint = "";

    private PostgreSqlSnapshot(Connection connection, Runnable renewSessions, Optional<String> source)
            throws SQLException {
        this.connection = connection;
        this.renewSessions = renewSessions;
        this.content = new PostgreSqlContent(connection, copy);
        PostgreSqlKeeper.prepare(connection);
        this.schema = PostgreSqlKeeper.commit(connection, same -> fill(source));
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

    /** The table that has all of it. */
    String copy() {
        return copy;
    }

    @Override
    public boolean isCurrent() throws SQLException {
        return PostgreSqlKeeper.inTransaction(
                connection, same -> !isAltered() && changed().isEmpty());
    }

    @Override
    public void restore() throws SQLException {
        List<String> differences = putBack();
        if (sessions.areSuspect()) {
            renewSessions.run();
        }
        sessions.awaitNewLocks();
        if (!differences.isEmpty()) {
            throw new SQLException("its rows are back, but not all else is: " + summarize(differences));
        }
    }

    /** Restores the rows or throws, and tells what else could not be restored. */
    List<String> putBack() throws SQLException {
        return PostgreSqlKeeper.commit(connection, same -> {
            boolean altered = isAltered();
            if (altered) {
                schema.prepareForRows();
                renewSessions.run();
            }
            Set<Holder> changed = changed();
            if (!altered && changed.isEmpty()) {
                return List.of();
            }
            List<String> differences = write(changed, altered);
            same.commit();
            settle();
            schemaFingerprint = differences.isEmpty() ? schema.fingerprint() : "";
            return differences;
        });
    }

    /** Restores every table that a test could change, and takes that back. It throws if a real restore would fail. */
    void rehearse() throws SQLException {
        List<String> obstacles = PostgreSqlKeeper.inTransaction(connection, same -> {
            List<String> found = new ArrayList<>(Queries.column(same, LOCKED_SEQUENCES));
            found.replaceAll(sequence -> "the user may draw from the sequence " + sequence + ", but not set it back");
            found.addAll(write(
                    content.writableTables().stream()
                            .map(table -> new Holder("table", table))
                            .collect(Collectors.toSet()),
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
                    from (%s) definitions (phase, name, creation, removal)""".formatted(copy, PostgreSqlSchema.query());
            PostgreSqlKeeper.withFullNames(connection, same -> Queries.update(same, definitions));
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

    private Set<Holder> changed() throws SQLException {
        Map<Holder, String> present = content.fingerprints();
        return Stream.concat(present.keySet().stream(), fingerprints.keySet().stream())
                .filter(holder -> !Objects.equals(present.get(holder), fingerprints.get(holder)))
                .collect(Collectors.toSet());
    }

    private List<String> write(Set<Holder> changed, boolean altered) throws SQLException {
        Set<String> tables = namesOf("table", changed);
        List<String> lifted = tables.isEmpty() ? List.of() : Queries.column(connection, IN_THE_WAY);
        Queries.execute(connection, String.join(";", lifted));
        content.refill(tables);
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
    private void settle() throws SQLException {
        Map<Holder, String> present = content.fingerprints();
        StringBuilder rewind = new StringBuilder();
        present.forEach((holder, fingerprint) -> {
            if (!holder.kind().equals("sequence")) {
                fingerprints.replace(holder, fingerprint);
            } else if (!fingerprint.equals(fingerprints.getOrDefault(holder, fingerprint))) {
                rewind.append(
                        "select setval(%s, %s);".formatted(Queries.literal(holder.name()), fingerprints.get(holder)));
            }
        });
        if (!rewind.isEmpty()) {
            Queries.execute(connection, rewind.toString());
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
