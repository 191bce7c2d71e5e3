package io.beanpot.test.internal.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beanpot.internal.entry.testing.ContainerUnderTest;
import io.beanpot.internal.entry.testing.OutputFolder;
import io.beanpot.internal.entry.testing.TestMonitor;
import io.beanpot.internal.support.problem.EventTree;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Shows what happened in a test that failed: as a tree below its exception, and as a timeline in a file. */
final class FailureReport {
    /** No failure, only text where every framework and build tool prints it. */
    private static final class WhatHappened extends Exception {
        private static final long serialVersionUID = 1L;

        WhatHappened(String text, StackTraceElement... stack) {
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
    private TestMonitor.Capture trace = TestMonitor.Capture.EMPTY;
    private boolean attached;
    private volatile Optional<Duration> failedAt = Optional.empty();

    FailureReport(Class<?> testClass, Method method, String name) {
        this.testClass = testClass;
        this.method = method;
        this.name = name;
    }

    /** Notes the moment at which the test's code first threw. */
    void markFailure(ContainerUnderTest underTest) {
        failedAt = failedAt.or(() -> Optional.of(underTest.monitor().now()));
    }

    /** Takes the trace as it is now, before the application stops. */
    void capture(ContainerUnderTest underTest) {
        trace = underTest.monitor().capture();
    }

    void attachTo(Throwable failure) {
        if (attached
                || (trace.events().isEmpty()
                        && trace.waiting().isEmpty()
                        && trace.notes().isEmpty())) {
            return;
        }
        attached = true;
        Path file = trace.folder().orElseGet(() -> OutputFolder.of(testClass)).resolve(fileName());
        String link;
        try {
            Files.createDirectories(file.getParent());
            TimelinePage page = new TimelinePage(
                    testClass.getName(), name, failure, trace.events(), trace.total(), trace.waiting());
            Files.write(file, page.html().getBytes(UTF_8));
            link = "Timeline: " + file.toUri();
        } catch (IOException e) {
            link = "The timeline cannot be written: " + e;
        }
        List<String> lines = new ArrayList<>();
        lines.add(EventTree.draw(trace.events(), trace.waiting(), failedAt));
        if (workWentOn()) {
            lines.add("Background work went on after the test had failed. To wait for it, call container.awaitIdle().");
        }
        lines.addAll(trace.notes());
        lines.add(link);
        String text = String.join("\n", lines).indent(12).stripTrailing();
        failure.addSuppressed(new WhatHappened("What happened in the container:\n" + text));
        trace.exceptions().forEach(failure::addSuppressed);
        moveStackBehind(failure);
    }

    private boolean workWentOn() {
        return failedAt.isPresent()
                && trace.events().stream()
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
