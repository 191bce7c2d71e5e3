package io.beanpot.test.internal.datafile;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiPredicate;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.jspecify.annotations.Nullable;

/** Writes a sheet for each table. Whatever a spreadsheet could alter is written as text, and formatted so. */
final class WorkbookWriter {
    private static final int EXACT_DIGITS = 15;

    private final Workbook workbook;
    private final CellStyle text;

    private WorkbookWriter(Workbook workbook) {
        this.workbook = workbook;
        this.text = workbook.createCellStyle();
        text.setDataFormat(workbook.createDataFormat().getFormat("@"));
    }

    static void write(List<ExportedTable> tables, OutputStream out, boolean xlsx) throws IOException {
        try (Workbook workbook = xlsx ? new SXSSFWorkbook(null, 100, false, true) : new HSSFWorkbook()) {
            tables.forEach(new WorkbookWriter(workbook)::add);
            workbook.write(out);
        }
    }

    private void add(ExportedTable table) {
        try {
            Sheet sheet = workbook.createSheet(table.name());
            Row header = sheet.createRow(0);
            for (int column = 0; column < table.columns().size(); column++) {
                header.createCell(column).setCellValue(table.columns().get(column));
            }
            BiPredicate<Integer, Integer> explicit = table.explicitNulls();
            for (int index = 0; index < table.rows().size(); index++) {
                Row row = sheet.createRow(index + 1);
                for (int column = 0; column < table.columns().size(); column++) {
                    Object value = table.rows().get(index).get(column);
                    if (value != null || (column == 0 && explicit.test(index, column))) {
                        fill(row.createCell(column), value);
                    }
                }
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(table.name() + " does not fit in a workbook: " + e.getMessage(), e);
        }
    }

    private void fill(Cell cell, @Nullable Object value) {
        if (value instanceof Boolean truth) {
            cell.setCellValue(truth);
        } else if (value instanceof BigDecimal number && number.toPlainString().length() <= EXACT_DIGITS) {
            cell.setCellValue(number.doubleValue());
        } else {
            cell.setCellStyle(text);
            cell.setCellValue(value == null ? CellTokens.NULL : CellTokens.spellInCell(value));
        }
    }
}
