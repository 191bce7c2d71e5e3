package io.beanpot.internal.jdbc;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A snapshot of a PostgreSQL database, in temporary tables of the container's own session. It needs no more rights than
 * the owner of the tables has.
 */
final class PostgreSqlSnapshot implements Snapshot {
    private static final String OURS = "c.relnamespace::regnamespace::text !~ '^(pg_|information_schema$)'";
    private static final String TABLES = """
            select case c.relkind when 'r' then 'only ' else '' end, c.oid::regclass,
                   (select string_agg(quote_ident(attname), ', ' order by attnum) from pg_attribute
                    where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = '')
            from pg_class c where c.relkind in ('r', 'p') and not c.relispartition and\s""" + OURS;
    private static final String SEQUENCES = "select c.oid::regclass from pg_class c where c.relkind = 'S' and " + OURS;
    private static final String REFERENCES =
            "select confrelid::regclass, conrelid::regclass from pg_constraint where contype = 'f'";
    private static final String TRIGGERS =
            "select tgrelid::regclass, quote_ident(tgname) from pg_trigger where not tgisinternal and tgenabled = 'O'";
    private static final String RELATIONS = """
            select case c.relkind when 'S' then 'sequence' when 'v' then 'view' when 'i' then 'index'
                   when 'm' then 'materialized view' else 'table' end || ' if exists ' || c.oid::regclass
            from pg_class c where c.relkind in ('r', 'p', 'S', 'v', 'm', 'i') and\s""" + OURS + " order by c.relkind desc";
    private static final String STRUCTURE = """
            select md5(coalesce(string_agg(line, ' ' order by line), '')) from (
              select concat_ws(',', c.oid, c.relname, attname, atttypid, atttypmod, attnotnull, atthasdef) line
                from pg_class c join pg_attribute on attrelid = c.oid and attnum > 0 where %1$s
              union all select k.oid::text from pg_constraint k join pg_class c on c.oid = conrelid where %1$s
              union all select concat(t.oid, tgenabled) from pg_trigger t
              union all select concat(oid, xmin) from pg_proc where oid >= 16384) lines""".formatted(OURS);

    private record Table(String name, String source, String columns, String copy) {}

    private final Connection connection;
    private final List<Table> tables = new ArrayList<>();
    private final List<String> sequences;
    private final List<String> relations;
    private final List<String> structure;
    private final List<String> positions;
    private List<String> fingerprints;

    PostgreSqlSnapshot(Connection connection) throws SQLException {
        this.connection = connection;
        Queries.execute(connection, "set lock_timeout = '10s'");
        for (List<String> row : Queries.rows(connection, TABLES)) {
            Table table = new Table(
                    row.get(1),
                    row.get(0) + row.get(1),
                    row.get(2),
                    "beanpot_" + UUID.randomUUID().toString().replace("-", ""));
            Queries.execute(
                    connection,
                    "create temporary table %s as select %s from %s"
                            .formatted(table.copy(), table.columns(), table.source()));
            tables.add(table);
        }
        this.sequences = Queries.column(connection, SEQUENCES);
        this.relations = Queries.column(connection, RELATIONS);
        this.structure = Queries.column(connection, STRUCTURE);
        this.positions = positions();
        this.fingerprints = fingerprints();
    }

    @Override
    public boolean isCurrent() throws SQLException {
        return structure.equals(Queries.column(connection, STRUCTURE))
                && fingerprints.equals(fingerprints())
                && positions.equals(positions());
    }

    @Override
    public void restore() throws SQLException {
        restoreStructure();
        List<String> current = fingerprints();
        Set<String> changed = IntStream.range(0, tables.size())
                .filter(i -> !current.get(i).equals(fingerprints.get(i)))
                .mapToObj(i -> tables.get(i).name())
                .collect(toSet());
        if (!changed.isEmpty()) {
            refill(withReferrers(changed));
            fingerprints = fingerprints();
        }
        List<String> moved = positions();
        for (int i = 0; i < sequences.size(); i++) {
            if (!moved.get(i).equals(positions.get(i))) {
                Queries.execute(
                        connection,
                        "select setval('%s', %s)".formatted(sequences.get(i).replace("'", "''"), positions.get(i)));
            }
        }
    }

    @Override
    public void discard() throws SQLException {
        if (!tables.isEmpty()) {
            Queries.execute(connection, tables.stream().map(Table::copy).collect(joining(", ", "drop table ", "")));
        }
    }

    private void restoreStructure() throws SQLException {
        if (!structure.equals(Queries.column(connection, STRUCTURE))) {
            List<String> present = Queries.column(connection, RELATIONS);
            // A relation that was only renamed must not be taken for a new one.
            for (String relation : present.containsAll(relations) ? present : List.<String>of()) {
                if (!relations.contains(relation)) {
                    Queries.execute(connection, "drop " + relation + " cascade");
                }
            }
            if (!structure.equals(Queries.column(connection, STRUCTURE))) {
                throw new SQLException(
                        "its schema was altered, and on PostgreSQL only new tables, views, indexes and sequences can be undone");
            }
        }
    }

    /** A table can only be truncated together with those that refer to it. */
    private List<Table> withReferrers(Set<String> changed) throws SQLException {
        List<List<String>> references = Queries.rows(connection, REFERENCES);
        Set<String> names = new HashSet<>(changed);
        for (int known = 0; known < names.size(); ) {
            known = names.size();
            references.stream()
                    .filter(reference -> names.contains(reference.get(0)))
                    .forEach(reference -> names.add(reference.get(1)));
        }
        return tables.stream().filter(table -> names.contains(table.name())).toList();
    }

    /** All inserts are one statement, since foreign keys are checked when a statement ends. It is all one transaction. */
    private void refill(List<Table> stale) throws SQLException {
        List<List<String>> triggers = Queries.rows(connection, TRIGGERS);
        UnaryOperator<String> switchTriggers = position -> triggers.stream()
                .map(trigger -> "alter table %s %s trigger %s;".formatted(trigger.get(0), position, trigger.get(1)))
                .collect(joining());
        String inserts = stale.stream()
                .map(table -> "%s_in as (insert into %s (%s) overriding system value select * from %1$s)"
                        .formatted(table.copy(), table.name(), table.columns()))
                .collect(joining(", ", "with ", " select 1;"));
        Queries.execute(
                connection,
                "set local synchronous_commit = off;" + switchTriggers.apply("disable")
                        + stale.stream().map(Table::source).collect(joining(", ", "truncate ", ";"))
                        + inserts + "set constraints all immediate;" + switchTriggers.apply("enable"));
    }

    /** Every write leaves a row with the id of its transaction, or takes one away. */
    private List<String> fingerprints() throws SQLException {
        return each(tables.stream()
                .map(table -> "concat(count(*), ' ', sum(xmin::text::bigint)) from " + table.source())
                .toList());
    }

    private List<String> positions() throws SQLException {
        return each(sequences.stream()
                .map(name -> "last_value || ', ' || is_called from " + name)
                .toList());
    }

    private List<String> each(List<String> selections) throws SQLException {
        return selections.isEmpty()
                ? List.of()
                : Queries.column(
                        connection,
                        selections.stream()
                                .map(selection -> "(select " + selection + ")")
                                .collect(joining(", ", "select unnest(array[", "])")));
    }
}
