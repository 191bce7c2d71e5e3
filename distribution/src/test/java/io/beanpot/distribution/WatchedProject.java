package io.beanpot.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A copy of one of the separate projects, under {@code mvn beanpot:watch}. */
final class WatchedProject implements AutoCloseable {
    private static final Pattern SUREFIRE_TOTAL =
            Pattern.compile("\\[\\w+] Tests run: (\\d+), Failures: (\\d+), Errors: (\\d+), Skipped: (\\d+)");

    private final SeparateProject project;
    private final Process maven;
    private final List<String> output = new CopyOnWriteArrayList<>();
    private int read;

    WatchedProject(String name, Path folder, String... options) throws IOException {
        this.project = SeparateProject.copy(Path.of("src/it", name), folder);
        String goal = "io.beanpot:beanpot-maven-plugin:" + SeparateProject.VERSION + ":watch";
        this.maven = project.maven(Stream.concat(Stream.of(goal), Stream.of(options)));
        new Thread(() -> maven.inputReader().lines().forEach(output::add)).start();
    }

    /** What it prints up to a line that contains a text. */
    String upTo(String text) {
        await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(10))
                .untilAsserted(() -> assertThat(unread()).anyMatch(line -> line.contains(text) || !maven.isAlive()));
        assertThat(maven.isAlive()).as(() -> String.join("\n", output)).isTrue();
        int start = read;
        while (!output.get(read).contains(text)) {
            read++;
        }
        return String.join("\n", List.copyOf(output).subList(start, ++read));
    }

    /** What it prints up to the end of the next round that is not cut short. */
    String round() {
        return upTo("Waiting for a change");
    }

    WatchedProject replace(String fileName, String text, String replacement) throws IOException {
        Path file = find(fileName);
        String content = Files.readString(file);
        assertThat(content).contains(text);
        Files.writeString(file, content.replaceFirst(Pattern.quote(text), Matcher.quoteReplacement(replacement)));
        return this;
    }

    /** The one with that name that is nearest to the project's root, outside the build folders. */
    Path find(String fileName) throws IOException {
        try (Stream<Path> files = Files.walk(project.folder())) {
            return files.filter(file -> file.endsWith(fileName)
                            && !project.folder().relativize(file).toString().contains("target"))
                    .min(Comparator.comparing(Path::getNameCount))
                    .orElseThrow();
        }
    }

    void pressEnter() throws IOException {
        maven.getOutputStream().write('\n');
        maven.getOutputStream().flush();
    }

    List<ProcessHandle> testJvms() {
        return maven.children().toList();
    }

    /** How many class loaders of its rounds a JVM has after a full collection. */
    static int projectLoadersIn(ProcessHandle jvm) throws IOException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        List<String> histogram = new ProcessBuilder(jcmd, "" + jvm.pid(), "GC.class_histogram")
                .start()
                .inputReader()
                .lines()
                .toList();
        assertThat(histogram).anyMatch(line -> line.endsWith(".LibraryLoader"));
        return histogram.stream()
                .filter(line -> line.endsWith(".ProjectLoader"))
                .mapToInt(line -> Integer.parseInt(line.strip().split("\\s+", -1)[1]))
                .sum();
    }

    /** The counts of {@code mvn test} over all modules, in the words of the goal. */
    String verdictOfMvnTest() throws IOException {
        int[] counts = new int[4];
        project.maven(Stream.of("test", "-Dmaven.test.failure.ignore"))
                .inputReader()
                .lines()
                .map(SUREFIRE_TOTAL::matcher)
                .filter(Matcher::matches)
                .forEach(total -> Arrays.setAll(counts, i -> counts[i] + Integer.parseInt(total.group(i + 1))));
        int failed = counts[1] + counts[2];
        return ": " + (counts[0] - failed - counts[3]) + " passed, " + failed + " failed"
                + (counts[3] == 0 ? "" : ", " + counts[3] + " skipped") + ", in";
    }

    /** Sends SIGTERM, which a JVM treats as it does Ctrl-C. Maven alone gets it, and must end the others. */
    @Override
    public void close() throws InterruptedException {
        List<ProcessHandle> jvms = testJvms();
        maven.toHandle().destroy();
        assertThat(maven.waitFor(1, TimeUnit.MINUTES)).isTrue();
        assertThat(jvms).noneMatch(ProcessHandle::isAlive);
        assertThat(unread()).noneMatch(line -> line.contains("Exception") || line.contains("FAILED"));
    }

    private List<String> unread() {
        List<String> lines = List.copyOf(output);
        return lines.subList(read, lines.size());
    }
}
