package io.beanpot.test.internal.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beanpot.internal.support.problem.Problem;
import java.io.ByteArrayOutputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The rows that follow a {@code COPY ... FROM stdin} in PostgreSQL's text format. They are inserted, which H2 can do too. */
final class CopyData {
    static final Pattern COMMAND =
            Pattern.compile("(?i)copy\\s+([^;]+?)\\s+from\\s+stdin\\s*([^;]*);\\h*(?:\\r\\n?|\\n)");

    private static final Pattern ESCAPE = Pattern.compile("(?s)(?:\\\\(?:[0-7]{1,3}|x\\p{XDigit}{1,2}))+|\\\\(.)");
    private static final int ROWS_PER_STATEMENT = 500;
    private static final Set<Integer> BINARY = Set.of(Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB);

    private CopyData() {}

    /** The target is a table, and perhaps its columns. */
    static List<SqlStatement> toInserts(String target, List<String> rows, IntFunction<String> placeOfRow) {
        int width = rows.isEmpty() ? 0 : fieldsOf(rows.get(0)).length;
        for (int i = 0; i < rows.size(); i++) {
            if (fieldsOf(rows.get(i)).length != width) {
                throw new Problem(
                        placeOfRow.apply(i),
                        "this row has " + fieldsOf(rows.get(i)).length + " values, and the first of its COPY has "
                                + width + ". Tabs must separate them.");
            }
        }
        String insert = "insert into " + target + " overriding system value values ("
                + String.join(", ", Collections.nCopies(width, "?")) + ")";
        return IntStream.iterate(0, first -> first < rows.size(), first -> first + ROWS_PER_STATEMENT)
                .mapToObj(first -> new SqlStatement(
                        insert,
                        placeOfRow.apply(first),
                        rows.subList(first, Math.min(rows.size(), first + ROWS_PER_STATEMENT))))
                .toList();
    }

    static void insert(Connection connection, String sql, List<String> rows) throws SQLException {
        boolean postgreSql = connection.getMetaData().getDatabaseProductName().equals("PostgreSQL");
        try (PreparedStatement insert = connection.prepareStatement(sql)) {
            for (String row : rows) {
                String[] fields = fieldsOf(row);
                for (int i = 0; i < fields.length; i++) {
                    String text = fields[i].equals("\\N")
                            ? null
                            : ESCAPE.matcher(fields[i])
                                    .replaceAll(escape -> Matcher.quoteReplacement(unescape(escape)));
                    if (postgreSql) {
                        insert.setObject(i + 1, text, Types.OTHER);
                    } else if (text != null
                            && text.matches("\\\\x(\\p{XDigit}{2})*+")
                            && BINARY.contains(insert.getParameterMetaData().getParameterType(i + 1))) {
                        insert.setBytes(i + 1, HexFormat.of().parseHex(text, 2, text.length()));
                    } else {
                        insert.setString(i + 1, text);
                    }
                }
                insert.addBatch();
            }
            insert.executeBatch();
        }
    }

    private static String[] fieldsOf(String row) {
        return row.split("\t", -1);
    }

    private static String unescape(MatchResult escape) {
        if (escape.group(1) != null) {
            int control = "bfnrtv".indexOf(escape.group(1));
            return control < 0 ? escape.group(1) : String.valueOf("\b\f\n\r\t\u000B".charAt(control));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (String number : escape.group().substring(1).split("\\\\", -1)) {
            bytes.write(
                    number.startsWith("x") ? Integer.parseInt(number.substring(1), 16) : Integer.parseInt(number, 8));
        }
        return bytes.toString(UTF_8);
    }
}
