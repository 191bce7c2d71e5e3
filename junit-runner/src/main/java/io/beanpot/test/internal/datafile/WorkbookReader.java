package io.beanpot.test.internal.datafile;

import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.problem.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.xml.sax.SAXException;

/** Reads a table from each sheet. The content says whether a file is XLS or XLSX, whatever its name. */
final class WorkbookReader {
    private WorkbookReader() {}

    /** @param baseName the table of a workbook that has one sheet, under a name such as "Sheet1" */
    static List<RawTable> read(SourceFile file, String baseName, KnownNames names) {
        List<Sheet> sheets = sheets(file);
        String otherName = sheets.stream().filter(sheet -> !sheet.isEmpty()).count() == 1 ? baseName : "";
        return sheets.stream()
                .flatMap(sheet -> sheet.toTable(names, otherName).stream())
                .toList();
    }

    private static List<Sheet> sheets(SourceFile file) {
        try {
            return switch (FileMagic.valueOf(file.open())) {
                case OOXML -> XlsxReader.read(file);
                case OLE2 -> xls(file);
                default -> throw new Problem(file.name(), "is no XLS or XLSX workbook. If it is text, name it .csv.");
            };
        } catch (Problem problem) {
            throw problem;
        } catch (IOException | OpenXML4JException | SAXException | XMLStreamException | RuntimeException e) {
            throw new Problem(file.name(), "the workbook is damaged, or has a password.", e);
        }
    }

    private static List<Sheet> xls(SourceFile file) throws IOException {
        List<Sheet> sheets = new ArrayList<>();
        try (HSSFWorkbook workbook = new HSSFWorkbook(file.open())) {
            boolean since1904 = workbook.getInternalWorkbook().isUsing1904DateWindowing();
            for (org.apache.poi.ss.usermodel.Sheet source : workbook) {
                Sheet sheet = new Sheet(file, source.getSheetName(), since1904);
                for (Row row : source) {
                    row.forEach(cell -> copy(cell, sheet));
                }
                source.getMergedRegions().forEach(sheet::merge);
                sheets.add(sheet);
            }
        }
        return sheets;
    }

    private static void copy(org.apache.poi.ss.usermodel.Cell cell, Sheet sheet) {
        int row = cell.getRowIndex();
        int column = cell.getColumnIndex();
        switch (cell.getCellType() == CellType.FORMULA ? cell.getCachedFormulaResultType() : cell.getCellType()) {
            case STRING -> sheet.text(row, column, cell.getStringCellValue());
            case BOOLEAN -> sheet.text(row, column, String.valueOf(cell.getBooleanCellValue()));
            case NUMERIC -> {
                CellStyle style = cell.getCellStyle();
                sheet.number(
                        row, column, cell.getNumericCellValue(), style.getDataFormat(), style.getDataFormatString());
            }
            case ERROR -> {
                FormulaError error = FormulaError.forInt(cell.getErrorCellValue());
                throw sheet.problem(row, column, "has the error " + error.getString());
            }
            default -> {}
        }
    }
}
