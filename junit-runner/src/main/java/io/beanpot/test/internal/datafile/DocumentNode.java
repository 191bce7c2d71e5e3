package io.beanpot.test.internal.datafile;

import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value of a YAML or JSON document. Aliases share nodes, so each knows how large it is when written out. */
record DocumentNode(
        int line,
        Shape shape,
        @Nullable String text,
        List<DocumentNode> keys,
        List<DocumentNode> values,
        long weight,
        int depth) {
    static final int MAX_DEPTH = 100;
    private static final long MAX_WEIGHT = 100_000_000;

    enum Shape {
        TEXT,
        /** A scalar without quotes: a number, a truth value, null, or in YAML also a text. */
        BARE,
        LIST,
        MAP
    }

    static DocumentNode scalar(int line, Shape shape, @Nullable String text) {
        return new DocumentNode(line, shape, text, List.of(), List.of(), 4L + (text == null ? 0 : text.length()), 0);
    }

    /** @param keys none for a list */
    static DocumentNode of(SourceFile file, int line, Shape shape, List<DocumentNode> keys, List<DocumentNode> values) {
        long weight = 4;
        int depth = 0;
        for (List<DocumentNode> children : List.of(keys, values)) {
            for (DocumentNode child : children) {
                weight += child.weight;
                depth = Math.max(depth, child.depth);
            }
        }
        requireShallow(file, line, depth + 1);
        if (weight > MAX_WEIGHT) {
            throw new Problem(
                    file.name() + ":" + line,
                    "with its aliases written out, this has more than 100 million characters.");
        }
        return new DocumentNode(line, shape, null, List.copyOf(keys), List.copyOf(values), weight, depth + 1);
    }

    static void requireShallow(SourceFile file, int line, int depth) {
        if (depth > MAX_DEPTH) {
            throw new Problem(file.name() + ":" + line, "values are nested more than " + MAX_DEPTH + " deep.");
        }
    }

    boolean isNull() {
        return shape == Shape.BARE && text == null;
    }

    /** Reads a document that maps the names of tables to lists of rows. */
    List<RawTable> tables(SourceFile file) {
        require(Shape.MAP, file, "a dataset maps the names of tables to lists of rows.");
        List<RawTable> tables = new ArrayList<>();
        for (int i = 0; i < keys.size(); i++) {
            DocumentNode name = keys.get(i);
            if ("$schema".equals(name.text)) { // It tells an editor what to complete.
                continue;
            }
            RawTable table = new RawTable(file.name(), name.name(file), name.line, RawTable.Origin.PROGRAM);
            values.get(i).require(Shape.LIST, file, "a list of rows must follow " + table.name() + ".");
            List<DocumentNode> rows = values.get(i).values;
            // Database Rider's users name a table that is to be empty with one row that is.
            boolean placeholder = rows.size() == 1
                    && rows.get(0).shape == Shape.MAP
                    && rows.get(0).keys.isEmpty();
            rows.stream().filter(row -> !row.isNull() && !placeholder).forEach(row -> row.addTo(table, file));
            tables.add(table);
        }
        return tables;
    }

    private void addTo(RawTable table, SourceFile file) {
        require(Shape.MAP, file, "a row of " + table.name() + " maps the names of columns to values.");
        RawTable.Row row = table.addRow(line);
        for (int i = 0; i < keys.size(); i++) {
            DocumentNode value = values.get(i);
            row.put(keys.get(i).name(file), new Cell(value.line, value.depth == 0 ? value.text : Json.write(value)));
        }
    }

    private String name(SourceFile file) {
        if (text == null) {
            throw new Problem(file.name() + ":" + line, "a name is missing here.");
        }
        return text;
    }

    private void require(Shape expected, SourceFile file, String rule) {
        if (shape != expected && !isNull()) {
            throw new Problem(file.name() + ":" + line, rule);
        }
    }
}
