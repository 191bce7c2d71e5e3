package io.beanpot.support;

import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.stream.Stream;

/** Collects what the container and its libraries log, in place of printing it. */
public final class Warnings extends Handler {
    private static final Logger ROOT = Logger.getLogger("");

    private final Queue<String> warnings = new ConcurrentLinkedQueue<>();
    private final Queue<String> notes = new ConcurrentLinkedQueue<>();
    private List<Handler> replaced = List.of();

    void listen() {
        replaced = List.of(ROOT.getHandlers());
        replaced.forEach(ROOT::removeHandler);
        ROOT.addHandler(this);
    }

    void stop() {
        ROOT.removeHandler(this);
        replaced.forEach(ROOT::addHandler);
    }

    /** The warnings and errors since the last call. */
    public List<String> take() {
        return Stream.generate(warnings::poll).takeWhile(Objects::nonNull).toList();
    }

    /** What was logged below the level of a warning. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    @Override
    public void publish(LogRecord entry) {
        String message = new SimpleFormatter().formatMessage(entry)
                + (entry.getThrown() == null ? "" : " <- " + entry.getThrown());
        (entry.getLevel().intValue() >= Level.WARNING.intValue() ? warnings : notes).add(message);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
