package io.beanpot.test.internal.datafile;

import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.test.internal.datafile.RawTable.Origin;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** Reads and writes one table as RFC 4180 has it, and reads it as a spreadsheet saves it in any locale. */
final class Csv {
    /** Marks a folder as DbUnit's, whose files escape with a backslash and have no gaps. */
    static final String DBUNIT_INDEX = "table-ordering.txt";

    private static final String SEPARATORS = ",;\t|";
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[ ,;]*(?=\n)");

    /** The formula with which people keep a spreadsheet from reading a text as a number. */
    private static final Pattern PROTECTED = Pattern.compile("=\"([^\"]*)\"");

    /** In DbUnit's files it escapes only itself, a quote or a comma. The parser would make a tab of that in C:\temp. */
    private static final Pattern BACKSLASH = Pattern.compile("\\\\([\\\\\",])?");

    /** How a text begins that a spreadsheet would take for a formula. */
    private static final Pattern FORMULA = Pattern.compile("\\s*[-+=@]");

    private final SourceFile file;
    private final boolean dbUnit;
    private final String separators;
    private final String text;

    private Csv(SourceFile file, boolean dbUnit) {
        String plain = file.text().replace("\r\n", "\n");
        String whole =
                dbUnit ? BACKSLASH.matcher(plain).replaceAll(found -> found.group(1) == null ? "$0$0" : "$0") : plain;
        Matcher declared = SEPARATOR_LINE.matcher(whole);
        boolean declares = declared.lookingAt();
        this.file = file;
        this.dbUnit = dbUnit;
        this.separators = declares ? declared.group(1) : SEPARATORS;
        this.text = declares ? whole.substring(declared.end()) : whole;
    }

    static RawTable read(SourceFile file, String table, KnownNames names, boolean dbUnit) {
        return new Csv(file, dbUnit).table(table, names);
    }

    /** Whether a cell with this text would be read as something else. */
    static boolean isSpecial(String text) {
        return isNull(text) || PROTECTED.matcher(text).matches();
    }

    static void write(ExportedTable table, Writer out) throws IOException {
        CSVFormat plain = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
        CSVFormat quoting = plain.builder().setQuoteMode(QuoteMode.NON_NUMERIC).get();
        plain.printRecord(out, table.columns().toArray());
        for (List<@Nullable Object> row : table.rows()) {
            boolean empty = row.stream().allMatch(Objects::isNull);
            for (int i = 0; i < row.size(); i++) {
                Object value = row.get(i);
                if (value != null || empty) {
                    (ExportedTable.isText(value) ? quoting : plain)
                            .print(value == null ? CellTokens.NULL : spell(value), out, i == 0);
                } else if (i > 0) {
                    out.write(',');
                }
            }
            plain.println(out);
        }
    }

    private static String spell(Object value) {
        String text = CellTokens.spellInCell(value);
        return value instanceof String && FORMULA.matcher(text).lookingAt() ? CellTokens.TEXT + text : text;
    }

    private static boolean isNull(String text) {
        return text.equals("null") || text.equals("NULL");
    }

    private RawTable table(String table, KnownNames names) {
        char separator = separator(table, names);
        boolean quotesAll = quotesAll(separator);
        Grid grid = new Grid(file.name());
        String content = quotesAll || dbUnit ? text : withQuotedNullsMarked(separator);
        fill(grid, content, separator, quotesAll, Integer.MAX_VALUE);
        if (grid.size() == 0) {
            throw new Problem(file.name(), "is empty. Give it a header at least.");
        }
        Origin origin = separator == ',' ? Origin.SPREADSHEET : Origin.REGIONAL_SPREADSHEET;
        return grid.toTable(table, names, origin, true);
    }

    /** The first separator with which a header names the most columns. */
    private char separator(String table, KnownNames names) {
        return separators
                .chars()
                .mapToObj(separator -> Map.entry((char) separator, score((char) separator, table, names)))
                .reduce((best, next) -> next.getValue() > best.getValue() ? next : best)
                .orElseThrow()
                .getKey();
    }

    private long score(char separator, String table, KnownNames names) {
        Grid top = new Grid(file.name());
        try {
            fill(top, text, separator, false, Grid.TITLE_ROWS + 1);
        } catch (Problem belowTheHeader) {
            // If this is the separator, reading the whole file fails in the same way.
        }
        return top.score(table, names);
    }

    /** A program that quotes every cell has no other way to leave a gap than "". */
    private boolean quotesAll(char separator) {
        return text.stripLeading().startsWith("\"")
                && !Pattern.compile("(?m)" + Pattern.quote("\"" + separator) + "(?! *\")")
                        .matcher(text)
                        .find();
    }

    /** Where only some cells have quotes, "null" is a text. The parser does not tell which had them. */
    private String withQuotedNullsMarked(char separator) {
        return text.replaceAll(
                "(?m)(?<=^|%s)( *\")(?=(null|NULL)\" *($|%1$s))".formatted(Pattern.quote("" + separator)),
                "$1" + CellTokens.TEXT);
    }

    private void fill(Grid grid, String content, char separator, boolean quotesAll, int limit) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setEscape(dbUnit ? (Character) '\\' : null)
                .setQuoteMode(QuoteMode.ALL_NON_NULL) // So that "" is a text, and a gap is null.
                .get();
        int line = 1;
        try (CSVParser parser = format.parse(new StringReader(content))) {
            for (Iterator<CSVRecord> records = parser.iterator(); grid.size() < limit && records.hasNext(); ) {
                List<Cell> cells = new ArrayList<>();
                for (String value : records.next()) {
                    cells.add(cell(line, value, quotesAll));
                }
                grid.add(line, cells);
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new Problem(
                    file.name() + ":" + line,
                    "a quote in this row is not closed, or more follows it than a separator. Inside quotes, write a quote twice.",
                    e);
        }
    }

    private Cell cell(int line, @Nullable String value, boolean quotesAll) {
        if (value == null || value.isEmpty()) {
            return new Cell(line, dbUnit || (value != null && !quotesAll) ? "" : null);
        }
        Matcher formula = PROTECTED.matcher(value);
        return new Cell(line, isNull(value) ? CellTokens.NULL : formula.matches() ? formula.group(1) : value);
    }
}
