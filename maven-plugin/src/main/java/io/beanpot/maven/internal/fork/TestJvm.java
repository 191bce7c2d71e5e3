package io.beanpot.maven.internal.fork;

import io.beanpot.maven.internal.loader.LibraryLoader;
import io.beanpot.maven.internal.worker.Message;
import io.beanpot.maven.internal.worker.Worker;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.maven.surefire.api.testset.TestListResolver;
import org.apache.maven.surefire.shared.utils.cli.CommandLineUtils;

/** A JVM that runs one suite, round after round. */
public final class TestJvm {
    /** Its shutdown hooks may have a user's database to restore. */
    private static final long SECONDS_TO_EXIT = 30;

    /** What the JVM has put out. */
    public sealed interface Event {
        /** A line that a test or the JVM has printed. */
        record Printed(String line) implements Event {}

        /** An answer to a request. */
        record Answered(Message message) implements Event {}

        /** The last event. */
        record Exited(int status) implements Event {}
    }

    private final JvmCommand command;
    private final Path jarList;
    private final Process process;
    private final PrintWriter requests;
    private final Thread reader;
    private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();

    public TestJvm(Suite suite) throws IOException {
        this.command = suite.command;
        this.jarList = Files.write(
                Files.createTempFile("beanpot-watch-", ".txt"),
                command.jars().stream().map(Path::toString).toList());

        List<String> words = new ArrayList<>(command.options());
        words.addAll(List.of(
                "-Xshare:off", // Or the JVM warns that its archive does not go with another system class loader.
                "-Djava.system.class.loader=" + LibraryLoader.class.getName(),
                "-D" + LibraryLoader.JARS + "=" + jarList,
                "-cp",
                jarOf(Worker.class).toString(),
                Worker.class.getName()));
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(Files.createDirectories(command.workingFolder()).toFile())
                .redirectErrorStream(true);
        builder.environment().putAll(command.environment());
        this.process = builder.start();
        this.requests = new PrintWriter(process.outputWriter(), true);

        this.reader = new Thread(this::read, "beanpot-watch-" + suite.name());
        reader.setDaemon(true);
        reader.start();
    }

    /** The worker's own, with Surefire's patterns. */
    static List<Path> workerJars() {
        return Stream.of(Worker.class, TestListResolver.class, CommandLineUtils.class)
                .map(TestJvm::jarOf)
                .toList();
    }

    public boolean suits(Suite suite) {
        return process.isAlive() && command.equals(suite.command);
    }

    public void begin(Suite suite) {
        send(new Message.Begin(suite.settings));
    }

    /** If the JVM has ended, the next event says so. */
    public void send(Message request) {
        requests.println(request.toLine());
    }

    public Optional<Event> poll(Duration patience) throws InterruptedException {
        return Optional.ofNullable(events.poll(patience.toNanos(), TimeUnit.NANOSECONDS));
    }

    /** Returns when the JVM has ended, with the lines that it has printed and nobody has taken, as those of its shutdown hooks. */
    public List<String> stop() {
        requests.close();
        boolean exited = process.onExit()
                .thenApply(any -> true)
                .completeOnTimeout(false, SECONDS_TO_EXIT, TimeUnit.SECONDS)
                .join();
        if (!exited) {
            process.destroyForcibly().onExit().join();
        }
        try {
            Files.deleteIfExists(jarList);
            reader.join(TimeUnit.SECONDS.toMillis(1)); // A process that a test has started may keep the stream open.
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Stream.generate(events::poll)
                .takeWhile(Objects::nonNull)
                .flatMap(event -> event instanceof Event.Printed printed ? Stream.of(printed.line()) : Stream.empty())
                .toList();
    }

    private void read() {
        try (BufferedReader output = process.inputReader()) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                int mark = line.indexOf(Message.MARK);
                if (mark != 0) {
                    events.add(new Event.Printed(mark < 0 ? line : line.substring(0, mark)));
                }
                if (mark >= 0) {
                    events.add(new Event.Answered(Message.of(line.substring(mark))));
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            events.add(new Event.Printed("The output of the tests' JVM cannot be read: " + e));
            process.destroy();
        }
        events.add(new Event.Exited(process.onExit().join().exitValue()));
    }

    private static Path jarOf(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException("Cannot find the jar of " + type, e);
        }
    }
}
