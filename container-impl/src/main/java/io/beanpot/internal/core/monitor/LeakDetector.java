package io.beanpot.internal.core.monitor;

import io.beanpot.ContainerException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The transactions and connections that are open, so that those that nobody closes can be named and released. */
public final class LeakDetector {

    /** A transaction must have ended with the work that began it. A connection may last until the application stops. */
    public enum Kind {
        TRANSACTION,
        CONNECTION
    }

    private record Open(
            Kind kind, Object name, int period, @Nullable Throwable origin, AutoCloseable release) {}

    private final Map<Object, Open> open = new ConcurrentHashMap<>();
    private final AtomicInteger period = new AtomicInteger();
    private final boolean withOrigins;

    LeakDetector(boolean withOrigins) {
        this.withOrigins = withOrigins;
    }

    /** Notes something as open. Its name begins a sentence. */
    public void opened(Object resource, Kind kind, Object name, AutoCloseable release) {
        open.put(resource, new Open(kind, name, period.get(), withOrigins ? new Throwable() : null, release));
    }

    public void closed(Object resource) {
        open.remove(resource);
    }

    /** Begins a period, to which whatever is opened from now on belongs. */
    public int newPeriod() {
        return period.incrementAndGet();
    }

    /** Releases all of one kind that was opened in a period or later, and says of each where that was. */
    public List<ContainerException> release(Kind kind, int since) {
        return open.entrySet().stream()
                .filter(entry ->
                        entry.getValue().kind() == kind && entry.getValue().period() >= since)
                .toList()
                .stream()
                .flatMap(entry -> release(entry.getKey()).stream())
                .toList();
    }

    public Optional<ContainerException> release(Object resource) {
        return Optional.ofNullable(open.remove(resource)).map(leak -> {
            ContainerException report = report(leak);
            try {
                leak.release().close();
            } catch (Exception e) {
                report.addSuppressed(e);
            }
            return report;
        });
    }

    private static ContainerException report(Open leak) {
        if (leak.origin() == null) {
            return new ContainerException(
                    leak.name() + " was left open. To see where it was opened, set beanpot.trace.");
        }
        List<StackTraceElement> frames = Stream.of(leak.origin().getStackTrace())
                .dropWhile(LeakDetector::isLibrary)
                .toList();
        var report = new ContainerException(
                leak.name() + " was left open." + (frames.isEmpty() ? "" : " It was opened at " + frames.get(0) + "."));
        report.setStackTrace(
                frames.isEmpty() ? leak.origin().getStackTrace() : frames.toArray(StackTraceElement[]::new));
        return report;
    }

    private static boolean isLibrary(StackTraceElement frame) {
        return frame.getClassName()
                .matches(
                        "(io\\.beanpot\\.(test\\.)?internal|java|jdk|org\\.jboss\\.weld|org\\.hibernate|com\\.arjuna)\\..*|.*\\$\\$.*|.*\\$Proxy.*");
    }
}
