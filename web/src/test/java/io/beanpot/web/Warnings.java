package io.beanpot.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Collects what is logged as a warning or worse during a test, and fails the test for any that it has not taken. */
final class Warnings extends Handler implements BeforeEachCallback, AfterEachCallback {
    private static final Logger ROOT = Logger.getLogger("");

    private final List<String> logged = new CopyOnWriteArrayList<>();
    private List<Handler> replaced = List.of();

    List<String> take() {
        List<String> taken = List.copyOf(logged);
        logged.clear();
        return taken;
    }

    @Override
    public void beforeEach(ExtensionContext test) {
        replaced = List.of(ROOT.getHandlers());
        replaced.forEach(ROOT::removeHandler);
        ROOT.addHandler(this);
    }

    @Override
    public void afterEach(ExtensionContext test) {
        ROOT.removeHandler(this);
        replaced.forEach(ROOT::addHandler);
        assertThat(take()).as("unexpected warnings").isEmpty();
    }

    @Override
    public void publish(LogRecord entry) {
        if (entry.getLevel().intValue() >= Level.WARNING.intValue()) {
            logged.add(new SimpleFormatter().formatMessage(entry)
                    + (entry.getThrown() == null ? "" : " <- " + entry.getThrown()));
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
