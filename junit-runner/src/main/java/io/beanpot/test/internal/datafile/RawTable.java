package io.beanpot.test.internal.datafile;

import io.beanpot.internal.support.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rows that one file gives for one table. */
public final class RawTable {
    static final int MAX_COLUMNS = 2000;

    /** Who is likely to have spelled the numbers. */
    public enum Origin {
        PROGRAM,
        SPREADSHEET,
        /** A spreadsheet that avoids the comma as a separator, perhaps because that is its decimal mark. */
        REGIONAL_SPREADSHEET
    }

    /** The name of a column, and the line that first has it. */
    public record Heading(String name, int line) {}

    /** One row. It need not have a cell under each heading. */
    public final class Row {
        private final int line;
        private final List<@Nullable Cell> cells = new ArrayList<>(headings.size());

        private Set<Integer> defaulted = Set.of();

        private Row(int line) {
            this.line = line;
        }

        public int line() {
            return line;
        }

        public @Nullable Cell cell(int heading) {
            return heading < cells.size() ? cells.get(heading) : null;
        }

        /** Whether it says in so many words that the database is to choose a value. */
        public boolean leavesToDefault(int heading) {
            return defaulted.contains(heading);
        }

        void leaveToDefault(String column) {
            defaulted = new HashSet<>(defaulted);
            defaulted.add(declare(column, line));
        }

        void put(String column, Cell cell) {
            int position = declare(column, cell.line());
            while (cells.size() <= position) {
                cells.add(null);
            }
            if (cells.set(position, cell) != null) {
                throw new Problem(place(cell.line()), "this row has " + column + " twice.");
            }
        }
    }

    private final String source;
    private final Heading table;
    private final Origin origin;
    private final Map<String, Integer> positions = new HashMap<>();
    private final List<Heading> headings = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();

    RawTable(String source, String name, int line, Origin origin) {
        this.source = source;
        this.table = new Heading(name, line);
        this.origin = origin;
    }

    public String name() {
        return table.name();
    }

    public String source() {
        return source;
    }

    public String place() {
        return place(table.line());
    }

    public String place(int line) {
        return source + ":" + line;
    }

    public Origin origin() {
        return origin;
    }

    public List<Heading> headings() {
        return headings;
    }

    public List<Row> rows() {
        return rows;
    }

    int declare(String column, int line) {
        return positions.computeIfAbsent(column, name -> {
            if (headings.size() == MAX_COLUMNS) {
                throw new Problem(place(line), "a table has at most " + MAX_COLUMNS + " columns.");
            }
            headings.add(new Heading(name, line));
            return headings.size() - 1;
        });
    }

    Row addRow(int line) {
        Row row = new Row(line);
        rows.add(row);
        return row;
    }
}
