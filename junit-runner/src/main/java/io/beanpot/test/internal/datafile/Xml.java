package io.beanpot.test.internal.datafile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.file.XmlParser;
import io.beanpot.internal.support.problem.Problem;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dbunit.dataset.Column;
import org.dbunit.dataset.DataSetException;
import org.dbunit.dataset.DefaultDataSet;
import org.dbunit.dataset.DefaultTable;
import org.dbunit.dataset.IDataSet;
import org.dbunit.dataset.datatype.DataType;
import org.dbunit.dataset.xml.FlatXmlDataSet;
import org.dbunit.dataset.xml.XmlDataSet;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes DbUnit's flat and full XML. DbUnit's own readers would fetch DTDs, know no lines, and drop columns that
 * the first row lacks.
 */
final class Xml {
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_.-]*");

    private Xml() {}

    static List<RawTable> read(SourceFile file) {
        List<XmlElement> elements = XmlParser.parse(file, "dataset").children();
        boolean full = elements.stream()
                .allMatch(element -> element.name().equals("table")
                        && element.attributes().keySet().equals(Set.of("name")));
        return full ? elements.stream().map(Xml::fullTable).toList() : flatTables(elements);
    }

    static void writeFlat(List<ExportedTable> tables, Writer out) throws IOException {
        tables.stream()
                .flatMap(table -> Stream.concat(Stream.of(table.name()), table.columns().stream()))
                .filter(name -> !NAME.matcher(name).matches())
                .forEach(name -> {
                    throw new IllegalArgumentException("\"" + name + "\" is no name in flat XML. Export to .full.xml.");
                });
        try {
            FlatXmlDataSet.write(dataSet(tables), out, UTF_8);
        } catch (DataSetException e) {
            throw new IOException(e);
        }
    }

    static void writeFull(List<ExportedTable> tables, Writer out) throws IOException {
        try {
            XmlDataSet.write(dataSet(tables), out, UTF_8);
        } catch (DataSetException e) {
            throw new IOException(e);
        }
    }

    private static IDataSet dataSet(List<ExportedTable> tables) throws DataSetException {
        DefaultDataSet dataSet = new DefaultDataSet(true);
        for (ExportedTable export : tables) {
            if (export.columns().stream()
                            .map(name -> name.toLowerCase(Locale.ROOT))
                            .distinct()
                            .count()
                    < export.columns().size()) {
                throw new IllegalArgumentException("columns of " + export.name()
                        + " differ only in letter case, which XML cannot keep apart here. Export to .yml.");
            }
            DefaultTable table = new DefaultTable(
                    export.name(),
                    export.columns().stream()
                            .map(name -> new Column(name, DataType.VARCHAR))
                            .toArray(Column[]::new));
            BiPredicate<Integer, Integer> explicit = export.explicitNulls();
            for (List<@Nullable Object> row : export.rows()) {
                @Nullable Object[] cells = row.toArray();
                for (int i = 0; i < cells.length; i++) {
                    Object value = cells[i];
                    cells[i] = value != null
                            ? CellTokens.spellRobustly(value)
                            : explicit.test(table.getRowCount(), i) ? CellTokens.NULL : null;
                }
                table.addRow(cells);
            }
            dataSet.addTable(table);
        }
        return dataSet;
    }

    private static List<RawTable> flatTables(List<XmlElement> elements) {
        Map<String, RawTable> tables = new LinkedHashMap<>();
        for (XmlElement element : elements) {
            if (!element.children().isEmpty() || !element.text().isEmpty()) {
                throw new Problem(
                        element.place(),
                        "in flat XML a row has its values as attributes, and <" + element.name() + "> has content.");
            }
            RawTable table = tables.computeIfAbsent(
                    element.name().toLowerCase(Locale.ROOT), any -> table(element.name(), element));
            if (!element.attributes().isEmpty()) {
                RawTable.Row row = table.addRow(element.line());
                new TreeMap<>(element.attributes())
                        .forEach((column, value) -> row.put(column, new Cell(element.line(), value)));
            }
        }
        return List.copyOf(tables.values());
    }

    private static RawTable fullTable(XmlElement element) {
        RawTable table = table(element.attribute("name").orElseThrow(), element);
        List<String> columns = new ArrayList<>();
        for (XmlElement child : element.children()) {
            switch (child.name()) {
                case "column" -> {
                    columns.add(child.text());
                    table.declare(child.text(), child.line());
                }
                case "row" -> addRow(table, columns, child);
                default ->
                    throw new Problem(child.place(), "a <table> has <column> and <row>, not <" + child.name() + ">.");
            }
        }
        return table;
    }

    private static void addRow(RawTable table, List<String> columns, XmlElement element) {
        List<XmlElement> values = element.children();
        if (values.size() > columns.size()) {
            throw new Problem(
                    element.place(), "this row has " + values.size() + " values for " + columns.size() + " columns.");
        }
        RawTable.Row row = table.addRow(element.line());
        for (int i = 0; i < values.size(); i++) {
            XmlElement value = values.get(i);
            if (!value.name().matches("value|null|none") || !value.children().isEmpty()) {
                throw new Problem(
                        value.place(), "a <row> has a <value> with text, a <null/> or a <none/> for each column.");
            } else if (value.name().equals("none")) {
                row.leaveToDefault(columns.get(i));
            } else {
                row.put(columns.get(i), new Cell(value.line(), value.name().equals("null") ? null : value.rawText()));
            }
        }
        columns.subList(values.size(), columns.size()).forEach(row::leaveToDefault);
    }

    private static RawTable table(String name, XmlElement element) {
        return new RawTable(element.file(), name, element.line(), RawTable.Origin.PROGRAM);
    }
}
