package io.beanpot.test.internal.datafile;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.test.internal.datafile.DocumentNode.Shape;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.emitter.Emitter;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.DocumentEndEvent;
import org.yaml.snakeyaml.events.DocumentStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ImplicitTuple;
import org.yaml.snakeyaml.events.MappingEndEvent;
import org.yaml.snakeyaml.events.MappingStartEvent;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.events.SequenceEndEvent;
import org.yaml.snakeyaml.events.SequenceStartEvent;
import org.yaml.snakeyaml.events.StreamEndEvent;
import org.yaml.snakeyaml.events.StreamStartEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Reads and writes YAML datasets. It works on the parser's events, so no object is built from a tag, and {@code 01067} or
 * {@code no} stay as they are written.
 */
final class Yaml {
    private static final Pattern PLAIN_TAG =
            Pattern.compile("!|tag:yaml\\.org,2002:(str|int|float|bool|null|timestamp|binary|seq|map)");
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

    private final SourceFile file;
    private final Parser parser;
    private final Map<String, DocumentNode> anchors = new HashMap<>();

    private Yaml(SourceFile file, Parser parser) {
        this.file = file;
        this.parser = parser;
    }

    static List<RawTable> read(SourceFile file) {
        String text = file.text();
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE); // The size of the file is limited already.
        try {
            return new Yaml(file, new ParserImpl(new StreamReader(text), options)).documents();
        } catch (MarkedYAMLException e) {
            throw new Problem(
                    file.name() + ":" + (e.getProblemMark().getLine() + 1), "malformed YAML: " + e.getProblem(), e);
        } catch (ReaderException e) {
            long line = text.substring(0, text.indexOf(e.getCodePoint()) + 1)
                    .lines()
                    .count();
            throw new Problem(
                    file.name() + ":" + line,
                    "YAML does not allow the character U+%04X.".formatted(e.getCodePoint()),
                    e);
        }
    }

    static void write(List<ExportedTable> tables, Writer out) throws IOException {
        DumperOptions options = new DumperOptions();
        options.setSplitLines(false);
        options.setIndicatorIndent(2);
        options.setIndentWithIndicator(true);
        Emitter emitter = new Emitter(out, options);
        emitter.emit(new StreamStartEvent(null, null));
        emitter.emit(new DocumentStartEvent(null, null, false, null, null));
        emitter.emit(new MappingStartEvent(null, null, true, null, null, FlowStyle.BLOCK));
        for (ExportedTable table : tables) {
            emitter.emit(name(table.name()));
            emitter.emit(new SequenceStartEvent(null, null, true, null, null, FlowStyle.BLOCK));
            for (List<@Nullable Object> row : table.rows()) {
                emitter.emit(new MappingStartEvent(null, null, true, null, null, FlowStyle.BLOCK));
                for (int i = 0; i < row.size(); i++) {
                    Object value = row.get(i);
                    emitter.emit(name(table.columns().get(i)));
                    emitter.emit(
                            scalar(value == null ? "null" : CellTokens.spell(value), !ExportedTable.isText(value)));
                }
                emitter.emit(new MappingEndEvent(null, null));
            }
            emitter.emit(new SequenceEndEvent(null, null));
        }
        emitter.emit(new MappingEndEvent(null, null));
        emitter.emit(new DocumentEndEvent(null, null, false));
        emitter.emit(new StreamEndEvent(null, null));
    }

    private static Event name(String name) {
        return scalar(name, name.matches("[\\w.]+") && !NULLS.contains(name));
    }

    private static Event scalar(String text, boolean bare) {
        ScalarStyle style = bare ? ScalarStyle.PLAIN : ScalarStyle.DOUBLE_QUOTED;
        return new ScalarEvent(null, null, new ImplicitTuple(true, true), text, null, null, style);
    }

    private List<RawTable> documents() {
        List<RawTable> tables = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.StreamEnd)) {
            if (parser.getEvent().is(Event.ID.DocumentStart)) {
                tables.addAll(node(0).tables(file));
            }
        }
        return tables;
    }

    private DocumentNode node(int depth) {
        NodeEvent event = (NodeEvent) parser.getEvent();
        int line = event.getStartMark().getLine() + 1;
        DocumentNode.requireShallow(file, line, depth);
        if (event instanceof AliasEvent) {
            return Optional.ofNullable(anchors.get(event.getAnchor()))
                    .orElseThrow(() -> new Problem(
                            file.name() + ":" + line, "no anchor &" + event.getAnchor() + " ends before this alias."));
        }
        String tag = event instanceof ScalarEvent scalar ? scalar.getTag() : ((CollectionStartEvent) event).getTag();
        if (tag != null && !PLAIN_TAG.matcher(tag).matches()) {
            throw new Problem(file.name() + ":" + line, "a dataset holds plain values, not the tag " + tag + ".");
        }
        DocumentNode node = event instanceof ScalarEvent scalar
                ? scalar(scalar, line)
                : event instanceof SequenceStartEvent ? list(line, depth) : map(line, depth);
        if (event.getAnchor() != null) {
            anchors.put(event.getAnchor(), node);
        }
        return node;
    }

    private static DocumentNode scalar(ScalarEvent event, int line) {
        String tag = requireNonNullElse(event.getTag(), "");
        if (tag.endsWith(":binary")) {
            return DocumentNode.scalar(line, Shape.TEXT, CellTokens.BASE64 + event.getValue());
        }
        return event.isPlain() && !tag.endsWith(":str")
                ? DocumentNode.scalar(line, Shape.BARE, NULLS.contains(event.getValue()) ? null : event.getValue())
                : DocumentNode.scalar(line, Shape.TEXT, event.getValue());
    }

    private DocumentNode list(int line, int depth) {
        List<DocumentNode> items = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            items.add(node(depth + 1));
        }
        parser.getEvent();
        if (depth == 3 && items.size() <= 2 && items.stream().allMatch(item -> item.shape() == Shape.BARE)) {
            String written =
                    items.stream().map(item -> String.valueOf(item.text())).collect(joining(",", "[", "]"));
            if (CellTokens.isBracketed(written)) {
                return DocumentNode.scalar(line, Shape.TEXT, written);
            }
        }
        return DocumentNode.of(file, line, Shape.LIST, List.of(), items);
    }

    private DocumentNode map(int line, int depth) {
        List<DocumentNode> keys = new ArrayList<>();
        List<DocumentNode> values = new ArrayList<>();
        List<DocumentNode> merged = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            DocumentNode key = node(depth + 1);
            DocumentNode value = node(depth + 1);
            if (key.shape() == Shape.BARE && "<<".equals(key.text())) {
                merged.addAll(value.shape() == Shape.LIST ? value.values() : List.of(value));
            } else {
                keys.add(key);
                values.add(value);
            }
        }
        parser.getEvent();
        if (!merged.isEmpty()) {
            merge(merged, keys, values, line);
        }
        return DocumentNode.of(file, line, Shape.MAP, keys, values);
    }

    /** A map's own entries win, and then those of the earlier sources. */
    private void merge(List<DocumentNode> sources, List<DocumentNode> keys, List<DocumentNode> values, int line) {
        Set<String> present =
                keys.stream().map(key -> String.valueOf(key.text())).collect(toCollection(HashSet::new));
        for (DocumentNode source : sources) {
            if (source.shape() != Shape.MAP) {
                throw new Problem(file.name() + ":" + line, "<< merges maps, and nothing else.");
            }
            for (int i = 0; i < source.keys().size(); i++) {
                if (present.add(String.valueOf(source.keys().get(i).text()))) {
                    keys.add(source.keys().get(i));
                    values.add(source.values().get(i));
                }
            }
        }
    }
}
