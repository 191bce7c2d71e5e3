package io.beanpot.test.internal.datafile;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.internal.support.file.Whitespace;
import io.beanpot.internal.support.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Rows of cells as a spreadsheet has them, with a header somewhere near the top. A cell without text is a gap. */
final class Grid {
    /** How many rows with content may come before the header. */
    static final int TITLE_ROWS = 20;

    record Line(int number, List<Cell> cells) {}

    private final String source;
    private final List<Line> lines = new ArrayList<>();

    Grid(String source) {
        this.source = source;
    }

    void add(int number, List<Cell> cells) {
        if (!cells.stream().allMatch(Cell::isBlank)) {
            lines.add(new Line(number, cells));
        }
    }

    int size() {
        return lines.size();
    }

    /** How many columns of the table the best candidate for a header names. */
    long score(String table, KnownNames names) {
        return header(table, names).map(line -> score(line, table, names)).orElse(0L);
    }

    /** @param counted whether the format has no other way to place a cell than to count the separators before it */
    RawTable toTable(String name, KnownNames names, RawTable.Origin origin, boolean counted) {
        Line header = header(name, names).orElse(new Line(1, List.of()));
        RawTable table = new RawTable(source, name, header.number(), origin);
        List<String> columns = header.cells().stream().map(Grid::heading).toList();
        for (String column : columns) {
            if (!column.isEmpty() && table.headings().size() != table.declare(column, header.number())) {
                throw new Problem(table.place(), "the header has " + column + " twice.");
            }
        }
        List<Line> body =
                lines.stream().filter(line -> line.number() > header.number()).toList();
        if (counted) {
            requireAligned(body, columns, table);
        }
        body.forEach(line -> addRow(table, columns, line));
        return table;
    }

    /** Only a further separator at the end of every row, or of the header alone, can have shifted nothing. */
    private static void requireAligned(List<Line> body, List<String> columns, RawTable table) {
        int named = IntStream.range(0, columns.size())
                        .filter(i -> !columns.get(i).isEmpty())
                        .max()
                        .orElse(-1)
                + 1;
        boolean uniform = body.size() > 1
                && body.stream().map(line -> line.cells().size()).distinct().count() == 1;
        for (Line line : body) {
            int cells = line.cells().size();
            if (cells < named || (cells > columns.size() && !uniform)) {
                throw new Problem(
                        table.place(line.number()),
                        "this row has " + cells + " cells under a header of " + columns.size() + ". "
                                + (cells < named
                                        ? "Leave empty cells in, with their separators."
                                        : "Put quotes around a value that contains the separator."));
            }
        }
    }

    private static void addRow(RawTable table, List<String> columns, Line line) {
        RawTable.Row row = table.addRow(line.number());
        for (int i = 0; i < line.cells().size(); i++) {
            Cell cell = line.cells().get(i);
            if (i < columns.size() && !columns.get(i).isEmpty()) {
                if (cell.text() != null) {
                    row.put(columns.get(i), cell);
                }
            } else if (!cell.isBlank()) {
                throw new Problem(
                        table.place(line.number()),
                        "cell " + (i + 1) + ", \"" + cell.text() + "\", has no column's name above it.");
            }
        }
    }

    private Optional<Line> header(String table, KnownNames names) {
        return lines.stream()
                .limit(TITLE_ROWS + 1L)
                .reduce((best, next) -> score(next, table, names) > score(best, table, names) ? next : best);
    }

    private static long score(Line line, String table, KnownNames names) {
        return line.cells().stream()
                .map(Grid::heading)
                .distinct()
                .filter(name -> names.hasColumn(table, name))
                .count();
    }

    private static String heading(Cell cell) {
        return Whitespace.strip(requireNonNullElse(cell.text(), ""));
    }
}
