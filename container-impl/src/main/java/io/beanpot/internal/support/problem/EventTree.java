package io.beanpot.internal.support.problem;

import static java.util.stream.Collectors.groupingBy;

import io.beanpot.Trace;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The events in the order of a tree: each is followed by what it caused. */
public final class EventTree {
    private static final int MOST_LINES = 60;
    private static final int MOST_WAITING = 10;
    private static final int WIDEST_PART = 140;
    private static final int DEEPEST = 16;
    private static final String FAILURE = "-- the test failed here --";

    /** An event, and how many causes are above it. */
    public record Row(Trace.Event event, int depth) {

        /** Whether it began on another thread than its cause. */
        public boolean changesThread() {
            return event.parent()
                    .filter(cause -> !cause.thread().equals(event.thread()))
                    .isPresent();
        }
    }

    private EventTree() {}

    public static List<Row> rows(List<Trace.Event> events) {
        Set<Trace.Event> present = new HashSet<>(events);
        Map<Optional<Trace.Event>, List<Trace.Event>> effects =
                events.stream().collect(groupingBy(event -> event.parent().filter(present::contains)));
        List<Row> rows = new ArrayList<>();
        Deque<Row> pending = new ArrayDeque<>();
        push(effects.getOrDefault(Optional.empty(), List.of()), 0, pending);
        while (!pending.isEmpty()) {
            Row row = pending.pop();
            rows.add(row);
            push(effects.getOrDefault(Optional.of(row.event()), List.of()), row.depth() + 1, pending);
        }
        return rows;
    }

    /** The last rows as text, with repeated ones counted. */
    public static String draw(List<Trace.Event> events, List<String> waiting) {
        return draw(events, waiting, Optional.empty());
    }

    /** The same, with a line before the first event that began after a test had failed. */
    public static String draw(List<Trace.Event> events, List<String> waiting, Optional<Duration> failure) {
        List<String> lines = counted(lines(rows(events), failure));
        List<String> shown = new ArrayList<>(lines.subList(Math.max(0, lines.size() - MOST_LINES), lines.size()));
        if (lines.size() > MOST_LINES) {
            shown.add(0, "(" + (lines.size() - MOST_LINES) + " earlier lines)");
        }
        waiting.stream().limit(MOST_WAITING).forEach(alarm -> shown.add("waiting: " + alarm));
        if (waiting.size() > MOST_WAITING) {
            shown.add("waiting: " + (waiting.size() - MOST_WAITING) + " more");
        }
        return String.join("\n", shown);
    }

    private static void push(List<Trace.Event> siblings, int depth, Deque<Row> pending) {
        for (int i = siblings.size() - 1; i >= 0; i--) {
            pending.push(new Row(siblings.get(i), depth));
        }
    }

    private static List<String> lines(List<Row> rows, Optional<Duration> failure) {
        List<String> lines = new ArrayList<>();
        Optional<Duration> unmarked = failure;
        for (int i = 0; i < rows.size(); ) {
            Row row = rows.get(i);
            if (unmarked.filter(moment -> row.event().offset().compareTo(moment) > 0)
                    .isPresent()) {
                lines.add(FAILURE);
                unmarked = Optional.empty();
            }
            List<Row> block =
                    row.event().kind() == Trace.Kind.DELIVERY && row.event().failed() ? subtree(rows, i) : List.of(row);
            block.forEach(part -> lines.add(line(part)));
            i += block.size();
            int repetitions = 0;
            while (row.event().kind() == Trace.Kind.DELIVERY
                    && row.event().failed()
                    && i < rows.size()
                    && outline(subtree(rows, i)).equals(outline(block))) {
                repetitions++;
                i += subtree(rows, i).size();
            }
            if (repetitions > 0) {
                lines.add(indentOf(row) + "(" + repetitions + " more " + (repetitions == 1 ? "attempt" : "attempts")
                        + " failed alike)");
            }
        }
        unmarked.ifPresent(moment -> lines.add(FAILURE));
        return lines;
    }

    private static List<Row> subtree(List<Row> rows, int root) {
        int end = root + 1;
        while (end < rows.size() && rows.get(end).depth() > rows.get(root).depth()) {
            end++;
        }
        return rows.subList(root, end);
    }

    /** How an attempt at a delivery has failed, less its number and any generated id. */
    private static List<String> outline(List<Row> rows) {
        return rows.stream()
                .filter(row -> row.event().failed())
                .map(row -> row.depth() + " " + row.event().toString().replaceAll("\\d+", ""))
                .toList();
    }

    private static String indentOf(Row row) {
        return "  ".repeat(Math.min(row.depth(), DEEPEST));
    }

    private static String line(Row row) {
        Trace.Event event = row.event();
        String outcome = event.duration().isEmpty() ? "not ended" : event.outcome();
        return indentOf(row)
                + brief(event.text())
                + (row.changesThread() ? " [" + event.thread() + "]" : "")
                + (outcome.isEmpty() ? "" : (event.failed() ? " !! " : " -> ") + brief(outcome));
    }

    private static String brief(String text) {
        String line = text.strip().replaceAll("\\s+", " ");
        return line.length() > WIDEST_PART ? line.substring(0, WIDEST_PART) + "..." : line;
    }

    private static List<String> counted(List<String> lines) {
        List<String> counted = new ArrayList<>();
        for (int first = 0, end = 0; first < lines.size(); first = end) {
            while (end < lines.size() && lines.get(end).equals(lines.get(first))) {
                end++;
            }
            counted.add(lines.get(first) + (end - first > 1 ? " (" + (end - first) + " times)" : ""));
        }
        return counted;
    }
}
