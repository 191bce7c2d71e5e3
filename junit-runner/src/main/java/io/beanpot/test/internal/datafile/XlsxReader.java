package io.beanpot.test.internal.datafile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.eventusermodel.ReadOnlySharedStringsTable;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.model.SharedStrings;
import org.apache.poi.xssf.model.Styles;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;

/** Streams the sheets of an XLSX file, since POI's own model of them takes about a kilobyte for each cell. */
record XlsxReader(SharedStrings strings, @Nullable Styles styles) {
    private static final long MAX_UNPACKED_MEGABYTES = 512;

    static List<Sheet> read(SourceFile file) throws IOException, OpenXML4JException, SAXException, XMLStreamException {
        requireModestSize(file);
        // From a stream, POI would unpack each part into memory, and refuse one of more than 100 MB.
        OPCPackage archive = OPCPackage.open(new ZipFileZipEntrySource(
                ZipFile.builder().setByteArray(file.open().readAllBytes()).get()));
        try {
            XSSFReader workbook = new XSSFReader(archive);
            XlsxReader reader =
                    new XlsxReader(new ReadOnlySharedStringsTable(archive, false), workbook.getStylesTable());
            boolean since1904 = countsFrom1904(workbook);
            List<Sheet> sheets = new ArrayList<>();
            for (XSSFReader.SheetIterator parts = workbook.getSheetIterator(); parts.hasNext(); ) {
                try (InputStream part = parts.next()) {
                    Sheet sheet = new Sheet(file, parts.getSheetName(), since1904);
                    reader.fill(sheet, XMLHelper.newXMLInputFactory().createXMLStreamReader(part));
                    sheets.add(sheet);
                }
            }
            return sheets;
        } finally {
            archive.revert();
        }
    }

    private static void requireModestSize(SourceFile file) throws IOException {
        long left = MAX_UNPACKED_MEGABYTES << 20;
        try (var archive = new org.apache.commons.compress.archivers.zip.ZipArchiveInputStream(file.open())) {
            while (archive.getNextEntry() != null) {
                left -= archive.skip(left);
                if (left == 0) {
                    throw new Problem(file.name(), "unpacks to more than " + MAX_UNPACKED_MEGABYTES + " MB. Split it.");
                }
            }
        }
    }

    private static boolean countsFrom1904(XSSFReader workbook) throws IOException, OpenXML4JException {
        try (InputStream part = workbook.getWorkbookData()) {
            return Pattern.compile("date1904=.(1|true)")
                    .matcher(new String(part.readAllBytes(), UTF_8))
                    .find();
        }
    }

    private void fill(Sheet sheet, XMLStreamReader xml) throws XMLStreamException {
        int row = -1;
        int column = -1;
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                String position = xml.getAttributeValue(null, "r");
                switch (xml.getLocalName()) {
                    case "row" -> {
                        row = position == null ? row + 1 : Integer.parseInt(position) - 1;
                        column = -1;
                    }
                    case "c" -> {
                        column = position == null ? column + 1 : new CellReference(position).getCol();
                        cell(sheet, row, column, xml);
                    }
                    case "mergeCell" -> sheet.merge(CellRangeAddress.valueOf(xml.getAttributeValue(null, "ref")));
                    default -> {}
                }
            }
        }
    }

    private void cell(Sheet sheet, int row, int column, XMLStreamReader xml) throws XMLStreamException {
        String type = requireNonNullElse(xml.getAttributeValue(null, "t"), "n");
        int styleIndex = Integer.parseInt(requireNonNullElse(xml.getAttributeValue(null, "s"), "0"));
        StringBuilder content = new StringBuilder();
        boolean formula = false;
        boolean phonetic = false;
        while (xml.next() != XMLStreamConstants.END_ELEMENT
                || !xml.getLocalName().equals("c")) {
            if (xml.isStartElement()) {
                String name = xml.getLocalName();
                formula |= name.equals("f");
                phonetic |= name.equals("rPh");
                if (!phonetic && (name.equals("v") || name.equals("t"))) {
                    content.append(xml.getElementText());
                }
            }
        }
        String value = content.toString();
        if (value.isEmpty()) {
            if (formula && !type.equals("str")) {
                throw sheet.problem(
                        row, column, "has a formula without a result. Open the workbook and save it again.");
            }
            return;
        }
        switch (type) {
            case "n" -> {
                CellStyle style = styles == null ? null : styles.getStyleAt(styleIndex);
                sheet.number(
                        row,
                        column,
                        Double.parseDouble(value),
                        style == null ? 0 : style.getDataFormat(),
                        style == null ? null : style.getDataFormatString());
            }
            case "s" ->
                sheet.text(
                        row, column, strings.getItemAt(Integer.parseInt(value)).getString());
            case "b" -> sheet.text(row, column, String.valueOf(value.equals("1")));
            case "e" -> throw sheet.problem(row, column, "has the error " + value);
            default ->
                sheet.text(row, column, value.contains("_x") ? new XSSFRichTextString(value).getString() : value);
        }
    }
}
