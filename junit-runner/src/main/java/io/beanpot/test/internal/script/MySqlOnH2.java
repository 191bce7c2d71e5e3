package io.beanpot.test.internal.script;

import io.beanpot.internal.support.sql.Queries;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites what MySQL's scripts and dumps have that H2 would refuse or misread, even in its MySQL mode. */
final class MySqlOnH2 {
    private static final System.Logger LOG = System.getLogger(MySqlOnH2.class.getName());

    private static final Pattern OF_THE_SERVER = Pattern.compile(
            "(?is)((un)?lock\\s+tables?\\b|set\\s+(names|character_set_\\w+|autocommit|foreign_key_checks|unique_checks|sql_mode|time_zone|@@|@\\w+\\s*=\\s*@@)).*");
    private static final Pattern PROGRAM =
            Pattern.compile("(?is)\\bcreate\\b.*?\\b((?:trigger|view|procedure|function|event)\\s+[`\\w.]+)");
    private static final Pattern FOREIGN_KEY =
            Pattern.compile("(?i),\\R\\h*(constraint\\s+`[^`]+`\\s+foreign\\s+key\\b[^\\r\\n]*?)(?=,?\\R)");
    private static final Pattern DUMPED_TABLE = Pattern.compile(
            "(?is)create\\s+table\\s+(?:if\\s+not\\s+exists\\s+)?(`[^`]+`)\\s*\\(.*\\R\\)\\s*engine\\b.*");

    private MySqlOnH2() {}

    static List<SqlStatement> translate(List<SqlStatement> statements) {
        List<SqlStatement> translated = new ArrayList<>();
        List<SqlStatement> foreignKeys = new ArrayList<>();
        Map<String, String> programs = new LinkedHashMap<>();
        for (SqlStatement statement : statements) {
            String text = MySqlDump.QUOTED_OR_COMMENT.matcher(statement.text()).replaceAll(MySqlOnH2::standardize);
            Matcher table = DUMPED_TABLE.matcher(text);
            if (text.matches("(?s)/\\*M?!.*")) {
                // The settings and locks in a dump's conditional comments mean nothing here, but a trigger would.
                PROGRAM.matcher(text)
                        .results()
                        .limit(1)
                        .forEach(found -> programs.put(found.group(1).toLowerCase(Locale.ROOT), statement.place()));
            } else if (table.matches()) {
                // A dump has its tables in the order of their names, so a key may refer to one that is yet to come.
                FOREIGN_KEY
                        .matcher(text)
                        .results()
                        .forEach(key -> foreignKeys.add(new SqlStatement(
                                "alter table " + table.group(1) + " add " + key.group(1), statement.place())));
                translated.add(new SqlStatement(
                        withoutOptions(FOREIGN_KEY.matcher(text).replaceAll("")), statement.place()));
            } else if (!statement.copiedRows().isEmpty()) {
                translated.add(statement);
            } else if (!OF_THE_SERVER.matcher(text).matches()) {
                translated.add(new SqlStatement(
                        text.replaceFirst("(?i)^drop table if exists `[^`]+`$", "$0 cascade"), statement.place()));
            }
        }
        programs.forEach((program, place) -> LOG.log(
                System.Logger.Level.WARNING,
                place + ": the " + program + " is left out, since the H2 that stands in for MySQL cannot run it."));
        translated.addAll(foreignKeys);
        return translated;
    }

    /** An index has a name within its table in MySQL, and within its schema in H2. So H2 is left to name it. */
    private static String withoutOptions(String definition) {
        return definition
                .replaceFirst("(?is)(\\R\\))\\s*engine\\b.*", "$1")
                .replaceAll("(?i) (character set|collate) \\w+(?=[ ,\\r\\n])", "")
                .replaceAll("(?im)^\\h*unique key `[^`]+`", "unique")
                .replaceAll("(?i),\\R\\h*(fulltext |spatial )?key `[^`]+` \\([^\\r\\n]*?(?=,?\\R)", "")
                .replaceAll("(?i) bit\\(1\\)", " boolean")
                .replaceAll("(?i) default b'([01])'", " default $1")
                .replaceAll("(?i) check \\(json_valid\\(`[^`]+`\\)\\)", "");
    }

    private static String standardize(MatchResult part) {
        if (part.group(1) == null) {
            return part.group(2) == null ? Matcher.quoteReplacement(part.group()) : "";
        }
        String text = MySqlDump.unescape(part.group(1));
        return text.matches("[\\x00\\x01]") // So a dump writes a BIT(1), which is what Hibernate makes of a boolean.
                ? "cast(" + (int) text.charAt(0) + " as tinyint)"
                : Matcher.quoteReplacement(Queries.literal(text));
    }
}
