package io.beanpot.test.internal.datafile;

import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.problem.Problem;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.NumberToTextConverter;
import org.jspecify.annotations.Nullable;

/** Collects the cells of a workbook's sheet, whichever kind of file that is. Rows and columns count from zero. */
final class Sheet {
    /** The format by which DbUnit marks a number as a {@code java.util.Date}, and so as a time in the JVM's zone. */
    private static final String DBUNIT_DATE = "####################";

    private final String name;
    private final String source;
    private final boolean since1904;
    private final DataFormatter formatter = new DataFormatter(Locale.US);
    private final NavigableMap<Integer, List<Cell>> rows = new TreeMap<>();

    Sheet(SourceFile file, String name, boolean since1904) {
        this.name = name;
        this.source = file.name() + "[" + name + "]";
        this.since1904 = since1904;
    }

    void text(int row, int column, String text) {
        if (!text.isEmpty()) {
            put(row, column, new Cell(row + 1, text));
        }
    }

    void number(int row, int column, double value, int formatIndex, @Nullable String format) {
        String plain = NumberToTextConverter.toText(value);
        String text = plain;
        String shown = plain;
        if (DBUNIT_DATE.equals(format)) {
            text = LocalDateTime.ofInstant(Instant.ofEpochMilli((long) value), ZoneId.systemDefault())
                    .toString();
        } else if (format != null && !format.equalsIgnoreCase("General") && !format.equals("@")) {
            boolean isDate = DateUtil.isADateFormat(formatIndex, format) && DateUtil.isValidExcelDate(value);
            text = isDate ? date(value) : plain;
            shown = formatter
                    .formatRawCellContents(value, formatIndex, format, since1904)
                    .strip();
        }
        put(row, column, new Cell(row + 1, text, shown));
    }

    Problem problem(int row, int column, String explanation) {
        return new Problem(
                source + ":" + (row + 1),
                "the cell " + new CellReference(row, column).formatAsString() + " " + explanation);
    }

    /** A cell that spans several rows holds for each of them. */
    void merge(CellRangeAddress range) {
        List<Cell> first = rows.getOrDefault(range.getFirstRow(), List.of());
        int column = range.getFirstColumn();
        if (column < first.size()) {
            Cell top = first.get(column);
            rows.subMap(range.getFirstRow(), false, range.getLastRow(), true)
                    .keySet()
                    .forEach(row -> put(row, column, new Cell(row + 1, top.text(), top.shown())));
        }
    }

    /**
     * Nothing for an empty sheet that is no table.
     *
     * @param otherName stands in if the sheet's own name is no table's
     */
    Optional<RawTable> toTable(KnownNames names, String otherName) {
        Grid grid = new Grid(source);
        rows.forEach((row, cells) -> grid.add(row + 1, cells));
        Optional<String> table = names.tableOfSheet(name);
        return (grid.size() == 0
                        ? table
                        : table.or(() -> names.tableOfSheet(otherName)).or(() -> Optional.of(name)))
                .map(found -> grid.toTable(found, names, RawTable.Origin.SPREADSHEET, false));
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    private String date(double value) {
        LocalDateTime time = DateUtil.getLocalDateTime(value, since1904);
        return (value < 1 ? time.toLocalTime() : time).toString();
    }

    private void put(int row, int column, Cell cell) {
        if (column >= RawTable.MAX_COLUMNS) {
            throw problem(row, column, "is beyond the first " + RawTable.MAX_COLUMNS + " columns.");
        }
        List<Cell> cells = rows.computeIfAbsent(row, any -> new ArrayList<>());
        cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), new Cell(row + 1, null)));
        cells.set(column, cell);
    }
}
