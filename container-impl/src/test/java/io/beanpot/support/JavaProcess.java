package io.beanpot.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Another JVM on the tests' class path. */
public final class JavaProcess implements AutoCloseable {
    private final Process process;
    private final List<String> output = new CopyOnWriteArrayList<>();
    private final Thread reader;

    public JavaProcess(Class<?> main, List<String> arguments) throws IOException {
        this(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"), main, arguments);
    }

    public JavaProcess(List<String> options, Class<?> main, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(options);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(arguments);
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
        reader = new Thread(() -> process.inputReader(UTF_8).lines().forEach(output::add));
        reader.start();
    }

    public JavaProcess awaitLine(String part) {
        await().atMost(Duration.ofSeconds(90))
                .pollInterval(Duration.ofMillis(10))
                .until(() -> !reader.isAlive() || output().contains(part));
        assertThat(output()).contains(part);
        return this;
    }

    /** Waits for a line that matches as a whole, unless the process ends without one. */
    public Optional<String> awaitMatch(String pattern) {
        Pattern wanted = Pattern.compile(pattern);
        await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(10))
                .untilAsserted(
                        () -> assertThat(!reader.isAlive() || output.stream().anyMatch(wanted.asMatchPredicate()))
                                .as(() -> "a line like " + pattern + " after\n" + lastOutput())
                                .isTrue());
        return output.stream().filter(wanted.asMatchPredicate()).findFirst();
    }

    /** The end of its output, without stack traces. */
    public String lastOutput() {
        List<String> lines =
                output.stream().filter(line -> !line.startsWith("\t")).toList();
        return String.join("\n", lines.subList(Math.max(0, lines.size() - 40), lines.size()));
    }

    /** Writes a line to its standard input, if it still runs. */
    public void tell(String line) {
        new PrintStream(process.getOutputStream(), true, UTF_8).println(line);
    }

    public String output() {
        return String.join("\n", output);
    }

    /** Sends SIGTERM. */
    public void terminate() {
        process.toHandle().destroy();
    }

    public int awaitExit() throws InterruptedException {
        assertThat(process.waitFor(90, TimeUnit.SECONDS))
                .as("the process ended")
                .isTrue();
        reader.join();
        return process.exitValue();
    }

    /** Sends SIGKILL. */
    @Override
    public void close() throws InterruptedException {
        process.toHandle().destroyForcibly();
        awaitExit();
    }
}
