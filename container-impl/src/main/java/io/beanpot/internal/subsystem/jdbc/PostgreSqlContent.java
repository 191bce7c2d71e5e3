package io.beanpot.internal.subsystem.jdbc;

import static io.beanpot.internal.support.sql.Queries.literal;
import static java.util.stream.Collectors.joining;

import io.beanpot.internal.support.sql.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows, sequences, large objects and materialized views of a PostgreSQL database, as lines of a copy. Values are
 * kept as text, so that the copy depends on no type that a test could drop. All of it happens in the caller's transaction.
 */
record PostgreSqlContent(Connection connection, String copy) {
    private static final int PORTION = 16;

    private static final String OURS = "relnamespace::regnamespace::text !~ '^(pg_|information_schema$|beanpot_copy$)'";

    private static final String WRITABLE = "(has_any_column_privilege(c.oid, 'insert, update')"
            + " or has_table_privilege(c.oid, 'delete, truncate'))";

    /** Those that can be read or changed. One that can only be changed makes the copy fail. */
    private static final String WITHIN_REACH = """
            has_schema_privilege(relnamespace, 'usage') and not relispartition and case relkind
              when 'S' then has_sequence_privilege(c.oid, 'select, usage, update')
              else has_table_privilege(c.oid, 'select') or relkind <> 'm' and %s end and %s""".formatted(WRITABLE, OURS);

    /** A column that is dropped and added again changes no row, and neither does such an attribute of its type. */
    private static final String COLUMNS = """
            (select sum(xmin::text::bigint) from pg_attribute where attnum > 0 and attrelid = any (c.oid || array(
              select (select max(typrelid) from pg_type where oid in (t.oid, t.typelem))
              from pg_attribute join pg_type t on t.oid = atttypid where attrelid = c.oid and atttypid >= 16384)))""";

    /** Each write leaves a row with the id of its transaction, or takes one away. */
    private static final String FINGERPRINTS = """
            select case relkind when 'S' then 'sequence' when 'm' then 'view' else 'table' end, c.oid::regclass,
              case when relkind = 'S' then format('last_value || '', '' || is_called from %%s', c.oid::regclass)
                when not relispopulated then '''empty'''
                else format('concat_ws('' '', %%s, %%L, count(*), sum(xmin::text::bigint)) from %%s %%s',
                  c.oid, %s, case relkind when 'r' then 'only' end, c.oid::regclass) end
            from pg_class c where relkind in ('r', 'p', 'S', 'm') and %s order by c.oid""".formatted(COLUMNS, WITHIN_REACH);

    private static final String WRITABLE_TABLES =
            "select c.oid::regclass from pg_class c where relkind in ('r', 'p') and %s and %s"
                    .formatted(WITHIN_REACH, WRITABLE);

    private static final String BEYOND_RESTORING = """
            select format('the user may draw from the sequence %%s, but not set it back', oid::regclass) from pg_class
            where case relkind when 'S' then has_sequence_privilege(oid, 'usage') and not has_sequence_privilege(oid, 'update') end
            union
            select format('the user may drop the schema of %%s, but not read its rows', c.oid::regclass)
            from pg_class c join pg_namespace n on n.oid = relnamespace
            where relkind in ('r', 'p') and not relispartition and pg_has_role(nspowner, 'usage')
              and not has_table_privilege(c.oid, 'select') and %2$s
            union
            select format('the user may change %%s through the view %%s, but not directly', t.oid::regclass, c.oid::regclass)
            from pg_class c join pg_rewrite w on ev_class = c.oid
              join pg_depend on classid = 'pg_rewrite'::regclass and objid = w.oid and refclassid = 'pg_class'::regclass
              join pg_class t on t.oid = refobjid
            where c.relkind = 'v' and t.relkind in ('r', 'p') and c.oid >= 16384 and not pg_has_role(c.relowner, 'usage')
              and %1$s and pg_relation_is_updatable(c.oid, true) > 0 and not has_table_privilege(t.oid, 'truncate')
            """.formatted(WRITABLE, OURS);

    private static final String LARGE_OBJECTS = "from pg_largeobject_metadata where pg_has_role(lomowner, 'usage')";

    /** The name, the source, the columns, their texts, and their values from those. */
    private static final String TABLES = """
            select c.oid::regclass, case relkind when 'r' then 'only ' else '' end || c.oid::regclass,
              '(' || string_agg(quote_ident(attname), ', ' order by n) || ')',
              string_agg(format('case num_nulls(%%1$I) when 0 then format(''%%%%s'', %%1$I) end', attname), ', ' order by n)
                filter (where n > 0),
              string_agg(format('fields[%%s]::%%s', n, format_type(atttypid, atttypmod)), ', ' order by n)
                filter (where n > 0)
            from pg_class c left join lateral (
              select attname, atttypid, atttypmod, row_number() over (order by attnum) as n from pg_attribute
              where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = '') a on true
            where relkind in ('r', 'p') and %s group by c.oid, relkind""".formatted(WITHIN_REACH);

    private static final String VIEWS =
            "select c.oid::regclass from pg_class c where relkind = 'm' and %s order by c.oid".formatted(WITHIN_REACH);

    private static final String REFERENCES = """
            select coalesce(pg_partition_root(confrelid), confrelid), coalesce(pg_partition_root(conrelid), conrelid)
            from pg_constraint where contype = 'f'""";

    /** What keeps even the owner from seeing all rows, as statements that lift it and that put it back. */
    private static final String FORCED_POLICIES = """
            select format('alter table %%s no force row level security;', c.oid::regclass),
              format('alter table %%s force row level security;', c.oid::regclass)
            from pg_class c where relforcerowsecurity and row_security_active(c.oid) and %s""".formatted(WITHIN_REACH);

    /** Likewise for what would meddle with the rows of some tables as they are put back. */
    private static final String TRIGGERS_AND_RULES = """
            select format('alter table only %%s disable %%s;', relation, what),
              format('alter table only %%s enable %%s %%s;', relation,
                case state when 'A' then 'always' when 'R' then 'replica' end, what)
            from (select tgrelid::regclass, 'trigger ' || quote_ident(tgname), tgenabled from pg_trigger where not tgisinternal
              union all select ev_class::regclass, 'rule ' || quote_ident(rulename), ev_enabled from pg_rewrite)
              switches (relation, what, state)
            where state <> 'D' and coalesce(pg_partition_root(relation), relation) = any (array[%s]::regclass[])""";

    /** One thing that has content, such as a table. */
    record Holder(String kind, String name) {}

    private record Table(String name, String source, String columns, String values) {}

    /** What the content of some holders is like now. For a sequence, that is its position. */
    Map<Holder, String> fingerprints(Predicate<Holder> wanted) throws SQLException {
        Savepoint before = connection.setSavepoint();
        lift(FORCED_POLICIES);
        Map<Holder, String> fingerprints = new HashMap<>();
        List<List<String>> holders = rows(FINGERPRINTS).stream()
                .filter(holder -> wanted.test(new Holder(holder.get(0), holder.get(1))))
                .toList();
        // In portions, as the server plans a whole query anew when one of its tables has been refilled.
        for (int first = 0; first < holders.size(); first += PORTION) {
            List<List<String>> portion = holders.subList(first, Math.min(first + PORTION, holders.size()));
            String query = portion.stream()
                    .map(holder -> holder.get(2))
                    .collect(joining("), (select ", "select (select ", ")"));
            List<String> found = Queries.rowsOfPrepared(connection, query).get(0);
            for (int i = 0; i < portion.size(); i++) {
                fingerprints.put(
                        new Holder(portion.get(i).get(0), portion.get(i).get(1)), found.get(i));
            }
        }
        Queries.rowsOfPrepared(connection, "select oid, md5(lo_get(oid)) " + LARGE_OBJECTS)
                .forEach(object -> fingerprints.put(new Holder("large object", object.get(0)), object.get(1)));
        connection.rollback(before);
        return fingerprints;
    }

    Map<Holder, String> fingerprints() throws SQLException {
        return fingerprints(holder -> true);
    }

    /** Adds the present content to the copy. */
    void save() throws SQLException {
        String forced = lift(FORCED_POLICIES);
        for (List<String> table : rows(TABLES)) {
            add("table", table.get(0), 0, table.get(1), table.get(2), table.get(4));
            String insert = "insert into %s select 'row', %s, row_number() over (), array[%s]::text[] from %s"
                    .formatted(copy, literal(table.get(0)), table.get(3), table.get(1));
            PostgreSqlAdmin.withFullNames(connection, same -> Queries.update(same, insert));
        }
        Queries.execute(connection, forced + """
                insert into %s select 'large object', oid::text, 0, array[lomowner::regrole::text, lo_get(oid)::text] %s
                """.formatted(copy, LARGE_OBJECTS));
        List<List<String>> views = rows(VIEWS);
        for (int i = 0; i < views.size(); i++) {
            add("view", views.get(i).get(0), i, digestOf(views.get(i).get(0)));
        }
    }

    void add(String kind, String name, long position, String... fields) throws SQLException {
        String insert = "insert into %s values (%s, %s, %s, array[%s])"
                .formatted(copy, literal(kind), literal(name), position, literals(Stream.of(fields)));
        Queries.execute(connection, insert);
    }

    Set<String> writableTables() throws SQLException {
        return rows(WRITABLE_TABLES).stream().map(row -> row.get(0)).collect(Collectors.toSet());
    }

    /** What a test could change and no restore could put back, in words. */
    List<String> beyondRestoring() throws SQLException {
        return rows(BEYOND_RESTORING).stream().map(row -> row.get(0)).toList();
    }

    /** All inserts are one statement, since foreign keys are checked when a statement ends. It gives the tables refilled. */
    Set<String> refill(Collection<String> changed) throws SQLException {
        Set<String> names = withReferrers(changed);
        List<Table> stale =
                tables().stream().filter(table -> names.contains(table.name())).toList();
        if (stale.isEmpty()) {
            return Set.of();
        }
        String putBack = lift(FORCED_POLICIES)
                + lift(TRIGGERS_AND_RULES.formatted(literals(stale.stream().map(Table::name))));
        StringJoiner inserts = new StringJoiner(", ", "with ", " select 1;");
        for (int i = 0; i < stale.size(); i++) {
            Table table = stale.get(i);
            String insert = """
                    refill%s as (insert into %s %s overriding system value
                      select %s from %s where kind = 'row' and name = %s order by position)""";
            inserts.add(
                    insert.formatted(i, table.name(), table.columns(), table.values(), copy, literal(table.name())));
        }
        Queries.execute(
                connection,
                stale.stream().map(Table::source).collect(joining(", ", "truncate ", ";"))
                        + inserts
                        + "set constraints all immediate;"
                        + putBack);
        return names;
    }

    /** Removes the large objects of these ids, and makes again those of them that the copy has. */
    void replaceLargeObjects(Collection<String> ids) throws SQLException {
        if (!ids.isEmpty()) {
            String among = "any (array[" + literals(ids.stream()) + "])";
            String saved = "from " + copy + " where kind = 'large object' and name = " + among;
            Queries.execute(
                    connection,
                    "select lo_unlink(oid) " + LARGE_OBJECTS + " and oid::text = " + among
                            + "; select lo_from_bytea(name::oid, fields[2]::bytea) " + saved);
            for (String handOver : Queries.column(
                    connection, "select format('alter large object %s owner to %s', name, fields[1]) " + saved)) {
                Queries.execute(connection, handOver);
            }
        }
    }

    /** Nothing can be written to a materialized view. So it tells of those that a refresh does not give their rows back. */
    List<String> refresh(Collection<String> views) throws SQLException {
        List<String> differences = new ArrayList<>();
        if (!views.isEmpty()) {
            String forced = lift(FORCED_POLICIES);
            for (List<String> view : Queries.rows(connection, linesOf("view", 1))) {
                String name = view.get(0);
                if (views.contains(name)) {
                    Queries.execute(
                            connection,
                            "refresh materialized view " + name + (view.get(1).isEmpty() ? " with no data" : ""));
                    if (!digestOf(name).equals(view.get(1))) {
                        differences.add("materialized view " + name + " was out of date, and has been refreshed");
                    }
                }
            }
            Queries.execute(connection, forced);
        }
        return differences;
    }

    /** The query for the name and the first few fields of the copy's lines of one kind. */
    String linesOf(String kind, int fields) {
        String columns = IntStream.rangeClosed(1, fields)
                .mapToObj(field -> "fields[" + field + "]")
                .collect(joining(", "));
        return "select name, %s from %s where kind = '%s' order by position, name".formatted(columns, copy, kind);
    }

    private List<Table> tables() throws SQLException {
        return Queries.rows(connection, linesOf("table", 3)).stream()
                .map(line -> new Table(line.get(0), line.get(1), line.get(2), line.get(3)))
                .toList();
    }

    /** A table can only be truncated together with those that refer to it. */
    private Set<String> withReferrers(Collection<String> changed) throws SQLException {
        List<List<String>> references = rows(REFERENCES);
        Set<String> names = new HashSet<>(changed);
        for (int known = 0; known < names.size(); ) {
            known = names.size();
            references.stream()
                    .filter(reference -> names.contains(reference.get(0)))
                    .forEach(reference -> names.add(reference.get(1)));
        }
        return names;
    }

    /** Empty for a view that is not populated. */
    private String digestOf(String view) throws SQLException {
        String populated = "select 1 from pg_class where relispopulated and oid = " + literal(view) + "::regclass";
        String digest = "select md5(concat(string_agg(md5(row(v.*)::text), '' order by md5(row(v.*)::text)))) from "
                + view + " v";
        return Queries.column(connection, populated).isEmpty()
                ? ""
                : Queries.column(connection, digest).get(0);
    }

    /** Runs the statements of a query's first column, and gives those of its second. */
    private String lift(String query) throws SQLException {
        List<List<String>> pairs = rows(query);
        if (!pairs.isEmpty()) {
            Queries.execute(connection, pairs.stream().map(pair -> pair.get(0)).collect(joining()));
        }
        return pairs.stream().map(pair -> pair.get(1)).collect(joining());
    }

    private List<List<String>> rows(String query) throws SQLException {
        return PostgreSqlAdmin.withFullNames(connection, same -> Queries.rowsOfPrepared(same, query));
    }

    private static String literals(Stream<String> texts) {
        return texts.map(Queries::literal).collect(joining(", "));
    }
}
