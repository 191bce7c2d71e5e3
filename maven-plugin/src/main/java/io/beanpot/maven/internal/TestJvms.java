package io.beanpot.maven.internal;

import io.beanpot.maven.internal.fork.Suite;
import io.beanpot.maven.internal.fork.TestJvm;
import io.beanpot.maven.internal.fork.TestJvm.Event;
import io.beanpot.maven.internal.worker.Message;
import io.beanpot.maven.internal.worker.Message.Verdict;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps a JVM for each suite. Only one of them is in a round at a time, as modules may share a database or a port. */
final class TestJvms implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(20);

    /** After a file is saved, a class that runs on for so long loses its JVM. It may be in an endless loop. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** Whether a file was saved or Enter was pressed. */
    interface Impatience {
        boolean wantsAnotherRound() throws IOException;
    }

    private final Console console;
    private final Impatience user;
    private final Map<String, TestJvm> jvms = new ConcurrentHashMap<>();
    private @Nullable Suite inRound;
    private volatile boolean closed;

    TestJvms(Console console, Impatience user) {
        this.console = console;
        this.user = user;
    }

    /** Prints its output and its failures as they come. Nothing if it was given up for a newer change. */
    Optional<Verdict> run(Suite suite, List<String> classNames, String subject)
            throws IOException, InterruptedException {
        if (!suite.equals(inRound)) {
            endRound();
            jvmFor(suite).begin(suite);
            inRound = suite;
        }
        return ask(suite, new Message.Run(classNames), subject).map(Verdict.class::cast);
    }

    void endRound() throws IOException, InterruptedException {
        Suite suite = inRound;
        if (suite != null
                && ask(suite, new Message.End(), "the clean-up").orElse(null) instanceof Message.Ended ended
                && ended.obstacle() != null) {
            console.print("The next round of " + suite.name() + " gets a new JVM, as " + ended.obstacle() + ".");
            discard(suite.name());
        }
        inRound = null;
    }

    void discardAll() {
        jvms.keySet().forEach(this::discard);
    }

    /** Any thread may call it. */
    @Override
    public synchronized void close() {
        closed = true;
        console.endProgress();
        discardAll();
    }

    private synchronized TestJvm jvmFor(Suite suite) throws IOException, InterruptedException {
        requireOpen();
        TestJvm jvm = jvms.get(suite.name());
        if (jvm == null || !jvm.suits(suite)) {
            discard(suite.name());
            jvm = new TestJvm(suite);
            jvms.put(suite.name(), jvm);
        }
        return jvm;
    }

    /** The end of the JVM counts as one failure. */
    private Optional<Message> ask(Suite suite, Message request, String subject)
            throws IOException, InterruptedException {
        TestJvm jvm = Optional.ofNullable(jvms.get(suite.name())).orElseThrow(InterruptedException::new);
        jvm.send(request);
        for (long wanted = System.nanoTime(); System.nanoTime() - wanted < PATIENCE.toNanos(); ) {
            Event event = jvm.poll(POLL).orElse(null);
            requireOpen();
            if (event instanceof Event.Printed printed) {
                console.print(printed.line());
            } else if (event instanceof Event.Answered answered
                    && answered.message() instanceof Message.Failure failure) {
                console.print("\nFAILED " + failure.test() + "\n" + failure.trace());
            } else if (event instanceof Event.Answered answered) {
                return Optional.of(answered.message());
            } else if (event instanceof Event.Exited exited) {
                console.print("\nFAILED " + subject + "\nThe tests' JVM has ended with the status " + exited.status()
                        + ".\n");
                abandon(suite);
                return Optional.of(new Verdict(0, 1, 0));
            }
            if (!user.wantsAnotherRound()) {
                wanted = System.nanoTime();
            }
        }
        console.print("Stopping the JVM of " + suite.name() + ", as " + subject + " is still running.");
        abandon(suite);
        return Optional.empty();
    }

    private void abandon(Suite suite) {
        inRound = null;
        discard(suite.name());
    }

    private void discard(String suite) {
        Optional.ofNullable(jvms.get(suite)).ifPresent(jvm -> jvm.stop().forEach(console::print));
        jvms.remove(suite);
    }

    private void requireOpen() throws InterruptedException {
        if (closed) {
            throw new InterruptedException("Maven is ending");
        }
    }
}
