package io.beanpot.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.beanpot.support.Sql;
import io.beanpot.test.data.TestData;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"xls", "xlsx"})
class WorkbooksTest extends DataTest {
    @org.junit.jupiter.params.Parameter
    String extension;

    private record Formatted(Object value, String format) {}

    @TestData
    static void schema(DataSource source) {
        Sql.execute(source, MEMBER);
    }

    @Test
    void cellsAreReadAsTheyAreMeant() throws IOException {
        String file = workbook("member", "Sheet1", sheet -> {
            row(sheet, 0, "Members");
            sheet.addMergedRegion(CellRangeAddress.valueOf("A1:F1"));
            row(sheet, 2, "ID", "Name ", "Zip", "Balance", "Joined", "Active");
            row(
                    sheet,
                    3,
                    1,
                    "Zoë",
                    null,
                    new Formatted(1234.499999, "#,##0.00 \"€\""),
                    new Formatted(LocalDate.of(2024, 3, 25), "m/d/yy"),
                    true);
            row(sheet, 5, null, "O'Neil, Jr.", new Formatted(1067, "00000"), -7.25, "2023-12-01", "false")
                    .createCell(0)
                    .setCellFormula("A4+1");
            sheet.getWorkbook().getCreationHelper().createFormulaEvaluator().evaluateAll();
            sheet.getWorkbook().createSheet("Sheet2");
        });

        abroad("America/Adak", Locale.GERMANY, () -> dataSets().load(file));

        assertThat(rows("select * from member order by id")).isEqualTo(SavedFilesTest.CLEAN);
    }

    @Test
    void cellThatSpansRowsHoldsForEach() throws IOException {
        dataSets().load(workbook("rows", "member", sheet -> {
            row(sheet, 0, "name", "zip");
            row(sheet, 1, "a", 10115);
            row(sheet, 2, "b");
            sheet.addMergedRegion(CellRangeAddress.valueOf("B2:B3"));
        }));

        assertThat(rows("select zip from member")).containsExactly("10115", "10115");
    }

    @Test
    void errorInACellIsRefused() throws IOException {
        String file = workbook("rows", "member", sheet -> {
            row(sheet, 0, "name", "zip");
            row(sheet, 1, "a").createCell(1).setCellErrorValue(FormulaError.DIV0.getCode());
        });

        assertThatThrownBy(() -> dataSets().load(file))
                .hasMessageEndingWith("[member]:2: the cell B2 has the error #DIV/0!");
    }

    @Test
    void damagedWorkbookIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(Path.of(workbook("rows", "member", sheet -> row(sheet, 0, "name"))));

        assertThatThrownBy(() -> dataSets().load(file("cut." + extension, Arrays.copyOf(whole, whole.length / 2))))
                .hasMessageContaining("cut." + extension + ": the workbook is damaged");
    }

    @Test
    void exportedTextStaysText() throws IOException {
        execute("insert into member (id, name, zip) values (1234567890123456789, '=1+1', '01067')");
        Path file = folder.resolve("out." + extension);

        dataSets().export().to(file);

        try (Workbook workbook = WorkbookFactory.create(file.toFile(), null, true)) {
            assertThat(workbook.getSheet("MEMBER").getRow(1))
                    .extracting(
                            Cell::getStringCellValue,
                            cell -> cell.getCellStyle().getDataFormatString())
                    .containsExactly(tuple("1234567890123456789", "@"), tuple("=1+1", "@"), tuple("01067", "@"));
        }
    }

    private String workbook(String name, String sheet, Consumer<Sheet> content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = WorkbookFactory.create(extension.equals("xlsx"))) {
            content.accept(workbook.createSheet(sheet));
            workbook.write(bytes);
        }
        return file(name + "." + extension, bytes.toByteArray());
    }

    private static Row row(Sheet sheet, int index, Object... values) {
        Row row = sheet.createRow(index);
        IntStream.range(0, values.length)
                .filter(i -> values[i] != null)
                .forEach(i -> fill(row.createCell(i), values[i]));
        return row;
    }

    private static void fill(Cell cell, Object value) {
        if (value instanceof Formatted formatted) {
            CellStyle style = cell.getSheet().getWorkbook().createCellStyle();
            style.setDataFormat(cell.getSheet().getWorkbook().createDataFormat().getFormat(formatted.format()));
            cell.setCellStyle(style);
            fill(cell, formatted.value());
        } else if (value instanceof Number number) {
            cell.setCellValue(number.doubleValue());
        } else if (value instanceof LocalDate date) {
            cell.setCellValue(date);
        } else if (value instanceof Boolean truth) {
            cell.setCellValue(truth);
        } else {
            cell.setCellValue(value.toString());
        }
    }
}
