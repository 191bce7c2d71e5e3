package io.beanpot.maven.internal;

import io.beanpot.maven.internal.TestOrder.Batch;
import io.beanpot.maven.internal.build.BuildFailure;
import io.beanpot.maven.internal.build.Builder;
import io.beanpot.maven.internal.build.FullBuild;
import io.beanpot.maven.internal.build.QuickCompile;
import io.beanpot.maven.internal.files.SourceWatcher;
import io.beanpot.maven.internal.fork.Suite;
import io.beanpot.maven.internal.fork.Suites;
import io.beanpot.maven.internal.worker.Message.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.maven.project.MavenProject;

/** Builds, tests, waits for a change, and begins again. */
final class WatchLoop implements AutoCloseable {
    private static final long IDLE_MILLIS = 10;

    /** Libraries read these once in a JVM. */
    private static final Pattern READ_ONCE = Pattern.compile(
            "(logback|log4j|logging\\.|simplelogger\\.|commons-logging\\.|hibernate\\.properties|org\\.mockito\\.plugins\\.).*");

    private final FullBuild fullBuild;
    private final Builder builder;
    private final Suites finder;
    private final Console console;
    private final InputStream keyboard;
    private final SourceWatcher watcher = new SourceWatcher();
    private final TestOrder order = new TestOrder();
    private final Set<String> warnings = new HashSet<>();
    private final TestJvms jvms;
    private List<Suite> suites = List.of();
    private long roundBegan;

    WatchLoop(FullBuild fullBuild, QuickCompile quickCompile, Suites finder, Console console, InputStream keyboard) {
        this.fullBuild = fullBuild;
        this.builder = new Builder(fullBuild, quickCompile);
        this.finder = finder;
        this.console = console;
        this.keyboard = keyboard;
        this.jvms = new TestJvms(console, this::wantsAnotherRound);
    }

    /** Goes on until it is closed or interrupted. */
    void run() throws IOException, InterruptedException {
        watcher.watch(fullBuild.projects());
        for (Set<Path> changes = Set.of(); ; changes = awaitChanges()) {
            roundBegan = System.nanoTime();
            String outcome = build(changes) ? test() : "No tests have run";
            console.endProgress();
            watcher.endRound()
                    .forEach(file ->
                            console.print("The tests seem to write " + file + ", so that starts no more rounds."));
            console.print(outcome
                    + (wantsAnotherRound() ? "." : ". Waiting for a change. Enter starts afresh, and Ctrl-C ends."));
        }
    }

    @Override
    public void close() {
        jvms.close();
    }

    private boolean wantsAnotherRound() throws IOException {
        return watcher.hasChanges() || keyboard.available() > 0;
    }

    private Set<Path> awaitChanges() throws IOException, InterruptedException {
        while (!wantsAnotherRound()) {
            Thread.sleep(IDLE_MILLIS);
        }
        boolean asked = keyboard.readNBytes(keyboard.available()).length > 0;
        Set<Path> changes = watcher.takeChanges();
        console.print("\n" + describe(changes));
        if (asked
                || changes.stream()
                        .anyMatch(file -> watcher.isPom(file)
                                || READ_ONCE.matcher(nameOf(file)).matches())) {
            console.print("Starting afresh.");
            builder.distrust();
            jvms.discardAll();
        }
        return changes;
    }

    private boolean build(Set<Path> changes) throws IOException {
        List<MavenProject> before = fullBuild.projects();
        try {
            if (builder.update(changes)) {
                readSuites();
            }
            return true;
        } catch (BuildFailure e) {
            console.print("\nBUILD FAILED\n" + e.getMessage() + "\n");
            return false;
        } catch (IOException | UncheckedIOException e) { // An IDE or a "mvn clean" may be at the folders right now.
            console.print("\nBUILD FAILED\nCannot read what has been built: " + e + "\n");
            builder.distrust();
            return false;
        } finally {
            if (fullBuild.projects() != before) {
                watcher.watch(fullBuild.projects());
            }
        }
    }

    private void readSuites() throws BuildFailure {
        try {
            suites = finder.of(builder.modules(), warning -> {
                if (warnings.add(warning)) {
                    console.print("WARNING " + warning);
                }
            });
        } catch (BuildFailure e) {
            builder.distrust();
            throw e;
        }
    }

    /** A newer change ends the round after the class that is running. */
    private String test() throws IOException, InterruptedException {
        List<Batch> classes = order.of(suites, builder.outputs());
        Verdict total = Verdict.NONE;
        int done = 0;
        while (done < classes.size() && !wantsAnotherRound()) {
            Batch test = classes.get(done);
            Optional<Verdict> verdict = jvms.run(test.suite(), test.classNames(), test.name());
            if (verdict.isEmpty()) {
                break;
            }
            order.ran(test, verdict.get().failed() == 0);
            total = total.plus(verdict.get());
            done++;
            if (!verdict.get().equals(Verdict.NONE)) {
                console.progress("[%d/%d, %d failed] %s: %s, at %s"
                        .formatted(done, classes.size(), total.failed(), test.name(), verdict.get(), elapsed()));
            }
        }
        if (classes.stream().skip(done).allMatch(test -> test.group() == TestOrder.Group.REST)) {
            order.caughtUpWith(builder.outputs());
        }
        jvms.endRound();

        if (done < classes.size()) {
            return "Cut short by a change: " + total;
        }
        return total.equals(Verdict.NONE)
                ? "No tests were found"
                : (total.failed() == 0 ? "PASS: " : "FAIL: ") + total + ", in " + elapsed();
    }

    private String elapsed() {
        return String.format(Locale.ROOT, "%.1f s", (System.nanoTime() - roundBegan) / 1e9);
    }

    private static String describe(Set<Path> changes) {
        List<String> names = changes.stream().map(WatchLoop::nameOf).sorted().toList();
        return "Changed: "
                + (names.isEmpty() ? "nothing" : names.size() > 3 ? names.size() + " files" : String.join(", ", names));
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }
}
