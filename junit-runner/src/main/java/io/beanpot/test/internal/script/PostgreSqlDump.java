package io.beanpot.test.internal.script;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Leaves out what {@code pg_dump} says about the server that it came from, and for an H2 rewrites what that spells otherwise. */
final class PostgreSqlDump {
    private static final Pattern HEADER = Pattern.compile("(?m)^-- PostgreSQL database dump$");

    /** That server's roles are not this one's, and a setting of a newer version would be refused. */
    private static final Pattern OF_ITS_SERVER = Pattern.compile(
            "(?s)ALTER .* OWNER TO \\S+|ALTER DEFAULT PRIVILEGES .*|(GRANT|REVOKE) .*|COMMENT ON EXTENSION .*|SET \\w*timeout = 0");

    private static final Pattern BEYOND_H2 = Pattern.compile(
            "(?s)SET .*|SELECT pg_catalog\\.set_config\\(.*|ALTER SEQUENCE \\S+ OWNED BY .*|ALTER TABLE \\S+ (DIS|EN)ABLE TRIGGER ALL");

    private static final Pattern SETVAL =
            Pattern.compile("SELECT pg_catalog\\.setval\\('([^']+)', (-?\\d{1,18}), (true|false)\\)");

    private PostgreSqlDump() {}

    static boolean is(String script) {
        return HEADER.matcher(script).region(0, Math.min(script.length(), 200)).find();
    }

    static List<SqlStatement> adapt(List<SqlStatement> statements, Dialect dialect) {
        boolean h2 = dialect != Dialect.POSTGRESQL;
        return statements.stream()
                .filter(statement -> !OF_ITS_SERVER.matcher(statement.text()).matches())
                .filter(statement -> !(h2 && BEYOND_H2.matcher(statement.text()).matches()))
                .map(statement -> h2 && statement.copiedRows().isEmpty()
                        ? new SqlStatement(forH2(statement.text()), statement.place())
                        : statement)
                .toList();
    }

    private static String forH2(String sql) {
        Matcher setval = SETVAL.matcher(sql);
        if (setval.matches()) {
            long next = Long.parseLong(setval.group(2)) + (setval.group(3).equals("true") ? 1 : 0);
            return "alter sequence if exists " + setval.group(1) + " restart with " + next;
        }
        return sql.startsWith("ALTER TABLE ") || sql.startsWith("CREATE ")
                ? sql.replaceFirst("^ALTER TABLE ONLY ", "ALTER TABLE ")
                        .replace(" USING btree ", " ")
                        .replaceFirst("(?s) ADD (GENERATED (ALWAYS|BY DEFAULT)) AS IDENTITY \\(.*", " SET $1")
                        .replaceAll("nextval\\('([^']+)'::regclass\\)", "next value for $1")
                : sql;
    }
}
