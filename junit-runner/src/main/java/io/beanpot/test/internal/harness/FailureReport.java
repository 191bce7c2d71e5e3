package io.beanpot.test.internal.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.beanpot.Trace;
import io.beanpot.internal.container.Controls;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.monitor.EventTree;
import io.beanpot.internal.core.monitor.Tracer;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Shows what happened in a test that failed: as a tree below its exception, and as a timeline in a file. */
final class FailureReport {
    /** No failure, only text where every framework and build tool prints it. */
    private static final class WhatHappened extends Exception {
        private static final long serialVersionUID = 1L;

        WhatHappened(String text) {
            this(text, new StackTraceElement[0]);
        }

        WhatHappened(String text, StackTraceElement[] stack) {
            super(text);
            setStackTrace(stack);
        }

        @Override
        @SuppressWarnings("OverrideThrowableToString") // Its class's name would only be in the way.
        public String toString() {
            return String.valueOf(getMessage());
        }
    }

    private final Class<?> testClass;
    private final Method method;
    private final String name;
    private List<Trace.Event> events = List.of();
    private List<String> waiting = List.of();
    private List<String> notes = List.of();
    private long total;
    private Optional<Path> folder = Optional.empty();
    private boolean attached;
    private volatile Optional<Duration> failedAt = Optional.empty();

    FailureReport(Class<?> testClass, Method method, String name) {
        this.testClass = testClass;
        this.method = method;
        this.name = name;
    }

    /** Notes the moment at which the test's code first threw. */
    void markFailure(Controls controls) {
        failedAt = failedAt.or(
                () -> Optional.of(controls.services().watch().tracer().offset()));
    }

    /** Takes the trace as it is now, before the application stops. */
    void capture(Controls controls) {
        Tracer tracer = controls.services().watch().tracer();
        if (tracer.isOn()) {
            events = tracer.events();
            notes = tracer.notes();
            total = Stream.of(Trace.Kind.values()).mapToLong(tracer::count).sum();
            waiting = controls.services().scheduler().waiting();
            folder = controls.services().configuration().get(Setting.TRACE_DIR);
        }
    }

    void attachTo(Throwable failure) {
        if (attached || (events.isEmpty() && waiting.isEmpty() && notes.isEmpty())) {
            return;
        }
        attached = true;
        Path file = folder.orElseGet(() -> OutputFolder.of(testClass)).resolve(fileName());
        String link;
        try {
            Files.createDirectories(file.getParent());
            Files.write(
                    file,
                    new TimelinePage(testClass.getName(), name, failure, events, total, waiting)
                            .html()
                            .getBytes(UTF_8));
            link = "Timeline: " + file.toUri();
        } catch (IOException e) {
            link = "The timeline cannot be written: " + e;
        }
        failure.addSuppressed(new WhatHappened("What happened in the container:\n"
                + (EventTree.draw(events, waiting, failedAt) + "\n"
                                + (workWentOn()
                                        ? "Background work went on after the test had failed. To wait for it, call container.awaitIdle().\n"
                                        : "")
                                + notes.stream().map(note -> note + "\n").collect(joining()) + link)
                        .indent(12)
                        .stripTrailing()));
        moveStackBehind(failure);
    }

    private boolean workWentOn() {
        return failedAt.isPresent()
                && events.stream()
                        .filter(event -> event.thread().startsWith("beanpot-"))
                        .anyMatch(event -> event.duration()
                                .map(took -> event.offset().plus(took).compareTo(failedAt.get()) > 0)
                                .orElse(true));
    }

    /** Nothing can be printed before a stack. So only the test's own line stays in it, which build tools look for. */
    private void moveStackBehind(Throwable failure) {
        StackTraceElement[] stack = failure.getStackTrace();
        Stream.of(stack)
                .filter(frame ->
                        frame.getClassName().equals(method.getDeclaringClass().getName()))
                .findFirst()
                .ifPresent(own -> {
                    failure.setStackTrace(new StackTraceElement[] {own});
                    failure.addSuppressed(new WhatHappened("Where it failed:", stack));
                });
    }

    /** The runs of a parameterized test differ only in their names, which may hold any character. */
    private String fileName() {
        boolean plain = name.equals(method.getName()) || name.equals(method.getName() + "()");
        return (testClass.getName() + "." + method.getName()).replaceAll("[^\\w.-]", "_")
                + (plain ? "" : "-" + Integer.toHexString(name.hashCode())) + ".html";
    }
}
