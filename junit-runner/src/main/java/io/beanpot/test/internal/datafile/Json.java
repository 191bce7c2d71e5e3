package io.beanpot.test.internal.datafile;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.test.internal.datafile.DocumentNode.Shape;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads and writes JSON, as the format of a dataset and as the value of a column. */
public final class Json {
    private static final Pattern LITERAL = Pattern.compile("true|false|-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?");
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private Json() {}

    /** A document as maps, lists, numbers, texts and truth values, which are equal where they mean the same. */
    public static @Nullable Object valueOf(String json) {
        try {
            List<DocumentNode> documents = parse(new SourceFile("JSON", new byte[0]), json);
            if (documents.size() == 1) {
                return valueOf(documents.get(0));
            }
            throw new IllegalArgumentException("is not one JSON value");
        } catch (Problem e) {
            throw new IllegalArgumentException("is no JSON (" + e.getMessage() + ")", e);
        }
    }

    public static String quote(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    static List<RawTable> read(SourceFile file) {
        return parse(file, file.text()).stream()
                .flatMap(document -> document.tables(file).stream())
                .toList();
    }

    static void write(List<ExportedTable> tables, Writer out) throws IOException {
        DefaultIndenter lines = new DefaultIndenter("  ", "\n");
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            json.setPrettyPrinter(
                    new DefaultPrettyPrinter().withArrayIndenter(lines).withObjectIndenter(lines));
            json.writeStartObject();
            for (ExportedTable table : tables) {
                json.writeArrayFieldStart(table.name());
                for (List<@Nullable Object> row : table.rows()) {
                    json.writeStartObject();
                    for (int i = 0; i < row.size(); i++) {
                        Object value = row.get(i);
                        String text = value == null ? "null" : CellTokens.spell(value);
                        json.writeFieldName(table.columns().get(i));
                        json.writeRawValue(ExportedTable.isText(value) ? quote(text) : text);
                    }
                    json.writeEndObject();
                }
                json.writeEndArray();
            }
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    /** A list or a map that stands where a column's value belongs. */
    static String write(DocumentNode node) {
        String text = node.text();
        return switch (node.shape()) {
            case LIST -> node.values().stream().map(Json::write).collect(joining(",", "[", "]"));
            case MAP ->
                IntStream.range(0, node.keys().size())
                        .mapToObj(i -> quote(String.valueOf(node.keys().get(i).text())) + ":"
                                + write(node.values().get(i)))
                        .collect(joining(",", "{", "}"));
            case BARE -> text == null ? "null" : LITERAL.matcher(text).matches() ? text : quote(text);
            case TEXT -> quote(String.valueOf(text));
        };
    }

    private static @Nullable Object valueOf(DocumentNode node) {
        String text = node.text();
        if (node.shape() == Shape.LIST) {
            return node.values().stream().map(Json::valueOf).toList();
        } else if (node.shape() == Shape.MAP) {
            Map<String, @Nullable Object> entries = new TreeMap<>();
            for (int i = 0; i < node.keys().size(); i++) {
                entries.put(
                        String.valueOf(node.keys().get(i).text()),
                        valueOf(node.values().get(i)));
            }
            return entries;
        } else if (text == null || node.shape() == Shape.TEXT) {
            return text;
        }
        return text.equals("true") || text.equals("false")
                ? Boolean.valueOf(text)
                : new BigDecimal(text).stripTrailingZeros();
    }

    private static List<DocumentNode> parse(SourceFile file, String text) {
        List<DocumentNode> documents = new ArrayList<>();
        try (JsonParser parser = FACTORY.createParser(text)) {
            while (parser.nextToken() != null) {
                documents.add(node(file, parser, 0));
            }
            return documents;
        } catch (JsonProcessingException e) {
            int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
            throw new Problem(
                    file.name() + ":" + line,
                    "malformed JSON: " + e.getOriginalMessage().replaceAll("\\[Source: [^;]*; ", "["),
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static DocumentNode node(SourceFile file, JsonParser parser, int depth) throws IOException {
        int line = parser.currentTokenLocation().getLineNr();
        DocumentNode.requireShallow(file, line, depth);
        JsonToken token = parser.currentToken();
        if (!token.isStructStart()) {
            return DocumentNode.scalar(
                    line,
                    token == JsonToken.VALUE_STRING || token == JsonToken.FIELD_NAME ? Shape.TEXT : Shape.BARE,
                    token == JsonToken.VALUE_NULL ? null : parser.getText());
        }
        List<DocumentNode> keys = new ArrayList<>();
        List<DocumentNode> values = new ArrayList<>();
        while (!parser.nextToken().isStructEnd()) {
            (parser.currentToken() == JsonToken.FIELD_NAME ? keys : values).add(node(file, parser, depth + 1));
        }
        return DocumentNode.of(file, line, token == JsonToken.START_OBJECT ? Shape.MAP : Shape.LIST, keys, values);
    }
}
