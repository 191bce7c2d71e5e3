package io.beanpot.test.internal.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import io.beanpot.Trace;
import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.problem.EventTree;
import io.beanpot.internal.support.problem.Secrets;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * The trace of a failed test as one HTML file, with no script and nothing to fetch.
 *
 * @param total how many events there were, including those that are no longer kept
 */
record TimelinePage(
        String testClass, String test, Throwable failure, List<Trace.Event> events, long total, List<String> waiting) {
    private static final int DEEPEST = 14;

    String html() {
        String message = Secrets.hideInStatement(String.valueOf(failure));
        return """
                <!doctype html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <title>%1$s</title>
                <style>%3$s</style>
                <header><p>%2$s</p><h1>%1$s</h1><pre>%4$s</pre></header>
                %5$s%6$s</html>
                """.formatted(
                        escape(test),
                        escape(testClass),
                        style(),
                        escape(message),
                        events.isEmpty() ? "" : filters() + table(),
                        alarms());
    }

    private String filters() {
        Map<Trace.Kind, Long> counts = events.stream().collect(groupingBy(Trace.Event::kind, TreeMap::new, counting()));
        String cut = total > events.size() ? "<span>The last " + events.size() + " of " + total + " events</span>" : "";
        return counts.entrySet().stream()
                .map(count ->
                        "<label class=\"%1$s\"><input type=\"checkbox\" id=\"%1$s\" checked> %1$s <b>%2$s</b></label>"
                                .formatted(nameOf(count.getKey()), count.getValue()))
                .collect(joining("", "<nav>", cut + "</nav>\n"));
    }

    private String table() {
        long start = events.stream()
                .mapToLong(event -> event.offset().toNanos())
                .min()
                .orElse(0);
        long end = events.stream()
                .mapToLong(event -> event.offset()
                        .plus(event.duration().orElse(Duration.ZERO))
                        .toNanos())
                .max()
                .orElse(0);
        long length = Math.max(1, end - start);
        return EventTree.rows(events).stream()
                .map(row -> row(row, start, length))
                .collect(joining(
                        "",
                        "<table><thead><tr><th>Event<th>Thread<th class=\"time\">Took<th class=\"axis\"><span>0</span><span>"
                                + millis(Duration.ofNanos(length)) + "</span><tbody>\n",
                        "</table>\n"));
    }

    private static String row(EventTree.Row row, long start, long length) {
        Trace.Event event = row.event();
        long from = event.offset().toNanos() - start;
        long took = event.duration().map(Duration::toNanos).orElse(length - from);
        return String.format(
                Locale.ROOT,
                """
                <tr class="%s%s" title="At %s on the container's clock"><td><div style="--depth:%d"><i>%1$s</i> <code>%s</code>%s</div>\
                <td class="thread">%s<td class="time">%s<td><div class="bar" style="margin-left:%.2f%%;width:%.2f%%"></div>
                """,
                nameOf(event.kind()),
                event.failed() ? " failed" : "",
                event.instant(),
                Math.min(row.depth(), DEEPEST),
                escape(withoutKind(event)),
                event.outcome().isEmpty() ? "" : " <em>" + escape(event.outcome()) + "</em>",
                row.depth() == 0 || row.changesThread() ? escape(event.thread()) : "",
                event.duration().map(TimelinePage::millis).orElse("not ended"),
                Math.min(99.5, 100.0 * from / length),
                100.0 * took / length);
    }

    /** The kind has a badge of its own. */
    private static String withoutKind(Trace.Event event) {
        boolean describes = event.kind() != Trace.Kind.CALL && event.kind() != Trace.Kind.SQL;
        return describes ? event.text().replaceFirst("^(the )?" + nameOf(event.kind()) + " ?", "") : event.text();
    }

    private String alarms() {
        return waiting.isEmpty()
                ? ""
                : waiting.stream()
                        .map(alarm -> "<li>" + escape(alarm) + "\n")
                        .collect(joining("", "<h2>Waiting for the clock</h2><ul>\n", "</ul>\n"));
    }

    private static String style() {
        return SourceFile.read(requireNonNull(TimelinePage.class.getResource("timeline.css")))
                .text(UTF_8);
    }

    private static String nameOf(Trace.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    private static String millis(Duration duration) {
        return String.format(Locale.ROOT, "%.1f ms", duration.toNanos() / 1e6);
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
