package io.beanpot.test.internal.values;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.beanpot.test.internal.datafile.Json;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The values of array columns, as lists of texts. A dataset writes them as JSON or as PostgreSQL does. */
final class SqlArrays {
    private static final Pattern ELEMENT =
            Pattern.compile("\\G\\s*(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^\",{}]+?))\\s*(?:,|$)");

    private SqlArrays() {}

    static List<?> parse(String text) {
        if (text.startsWith("[")) {
            return (List<?>) requireNonNull(normalize(Json.valueOf(text)));
        }
        String inner = text.replaceFirst("(?s)^\\{(.*)}$", "$1");
        List<@Nullable String> elements = new ArrayList<>();
        int end = 0;
        for (Matcher element = ELEMENT.matcher(inner); element.find(); end = element.end()) {
            String bare = element.group(2);
            elements.add(
                    bare == null
                            ? element.group(1).replaceAll("\\\\(.)", "$1")
                            : bare.equalsIgnoreCase("null") ? null : bare);
        }
        if (inner.equals(text) || end < inner.length()) {
            throw new UnreadableValue("is no array. Write it like [\"a\", \"b\"].");
        }
        return elements;
    }

    static List<?> read(java.sql.Array array) throws SQLException {
        List<@Nullable Object> elements = new ArrayList<>();
        try (ResultSet rows = array.getResultSet()) {
            while (rows.next()) {
                Object element = rows.getObject(2);
                elements.add(
                        element instanceof java.sql.Array inner
                                ? read(inner)
                                : element instanceof Number || element instanceof Boolean
                                        ? normalize(element)
                                        : rows.getString(2));
            }
        }
        return elements;
    }

    static String toJson(@Nullable Object value) {
        return write(value, Json::quote, "[", "]");
    }

    static String toPostgreSql(List<?> value) {
        return write(value, text -> '"' + text.replaceAll("[\"\\\\]", "\\\\$0") + '"', "{", "}");
    }

    static @Nullable Object toJava(@Nullable Object value) {
        return value instanceof List<?> list
                ? list.stream().map(SqlArrays::toJava).toArray()
                : value;
    }

    private static String write(@Nullable Object value, UnaryOperator<String> quote, String open, String close) {
        return value instanceof List<?> list
                ? list.stream()
                        .map(element -> write(element, quote, open, close))
                        .collect(joining(",", open, close))
                : value == null ? "null" : quote.apply(value.toString());
    }

    private static @Nullable Object normalize(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(SqlArrays::normalize).toList();
        } else if (value instanceof Map<?, ?>) {
            throw new UnreadableValue("has a map, where an array has plain values.");
        } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
        }
        return value == null ? null : value.toString();
    }
}
