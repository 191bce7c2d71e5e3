package io.beanpot.internal.entry.testing;

import io.beanpot.ContainerException;
import io.beanpot.Trace;
import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.monitor.LeakDetector;
import io.beanpot.internal.core.monitor.Monitor;
import io.beanpot.internal.core.monitor.Tracer;
import io.beanpot.internal.core.time.Scheduler;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** What the container has noticed during a test: its trace, its leaks and the failures of its background work. */
public record TestMonitor(Monitor monitor, Scheduler scheduler, Configuration configuration) {
    /**
     * The trace at one moment. It is empty where the trace is off.
     *
     * @param total how many events there were, including those that are no longer kept
     * @param folder where the configuration wants timelines
     */
    public record Capture(
            List<Trace.Event> events,
            List<String> waiting,
            List<String> notes,
            List<Throwable> exceptions,
            long total,
            Optional<Path> folder) {
        public static final Capture EMPTY =
                new Capture(List.of(), List.of(), List.of(), List.of(), 0, Optional.empty());
    }

    public Capture capture() {
        Tracer tracer = monitor.tracer();
        long total = Stream.of(Trace.Kind.values()).mapToLong(tracer::count).sum();
        return tracer.isOn()
                ? new Capture(
                        tracer.events(),
                        scheduler.waiting(),
                        tracer.notes(),
                        tracer.exceptions(),
                        total,
                        configuration.get(Setting.TRACE_DIR))
                : Capture.EMPTY;
    }

    /** The offset that an event would have now. */
    public Duration now() {
        return monitor.tracer().offset();
    }

    /** Adds a line to the report of a test that fails. */
    public void note(String text) {
        monitor.tracer().note(text);
    }

    public void clearTrace() {
        monitor.tracer().clear();
    }

    /** Begins a period, to which whatever is opened from now on belongs. */
    public int newLeakPeriod() {
        return monitor.leaks().newPeriod();
    }

    /** Ends the transactions that are open since a period, and if asked the connections too. Says where each was opened. */
    public List<ContainerException> releaseLeaks(int since, boolean connections) {
        return Stream.of(LeakDetector.Kind.values())
                .filter(kind -> connections || kind == LeakDetector.Kind.TRANSACTION)
                .flatMap(kind -> monitor.leaks().release(kind, since).stream())
                .toList();
    }

    /** Hands over each failure that nobody has seen, after the name of its work. */
    public void takeBackgroundFailures(BiConsumer<String, Throwable> taker) {
        monitor.unseenFailures().take().forEach(incident -> taker.accept(incident.work(), incident.failure()));
    }
}
