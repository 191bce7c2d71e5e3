package io.beanpot.benchmarks.driver;

import static io.beanpot.benchmarks.driver.Container.BEANPOT;
import static io.beanpot.benchmarks.driver.Container.OPENEJB;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/** The measurements in which both containers run the same application, with the same flags. */
final class SideBySide {
    private static final List<String> NO_FLAGS = List.of();
    private static final String C1 = "-XX:TieredStopAtLevel=1";
    private static final String JIT_PAUSE = "-Dbeanpot.jit-pause=true";
    private static final String PAUSED = "The same time with `beanpot.jit-pause`, as when a test starts it";
    private static final int TEST_CLASSES = 100;

    private final Workspace workspace;
    private final int rounds;
    private final Path sessions;
    private final Path full;
    private final Path clients;
    private final Path jmhClients;

    SideBySide(Workspace workspace, int rounds) throws IOException {
        this.workspace = workspace;
        this.rounds = rounds;
        this.sessions = workspace.jar(workspace.module("sessions", "sessions"));
        this.full = workspace.jar(workspace.module("full", "sessions", "orders"));
        this.clients = workspace.jar(workspace.clients(
                "clients", name -> !name.matches(".*(Resets|Requests|StoredTimers|Calls|META-INF).*")));
        this.jmhClients = workspace.jar(workspace.clients("jmh-clients", name -> name.matches(".*(Calls|META-INF).*")));
    }

    void start(Table table) throws Exception {
        table.compare(
                "JVM start to first call, session beans only",
                both(rounds, NO_FLAGS, sessions, "FirstUse", "sessions"),
                "mark",
                "s",
                0.6);
        table.compare(PAUSED, both(rounds, List.of(JIT_PAUSE), sessions, "FirstUse", "sessions"), "mark", "s", 0);
        List<Samples> plain = both(rounds, NO_FLAGS, full, "FirstUse", "full");
        table.compare("JVM start to an MDB's first row, validated entity", plain, "mark", "s", 0.85);
        table.compare("Peak resident memory of that", plain, "memory", "MB", 1.0);
        table.compare(PAUSED, both(rounds, List.of(JIT_PAUSE), full, "FirstUse", "full"), "mark", "s", 0);
        table.compare(
                "The same time, both with `" + C1 + "`",
                both(rounds, List.of(C1), full, "FirstUse", "full"),
                "mark",
                "s",
                0);

        ProcessBuilder launcher = new ProcessBuilder(
                "bin/beanpot",
                "run",
                workspace
                        .jar(workspace.module("launched", "sessions", "orders", "launched"))
                        .toString());
        Path cache = Files.createDirectory(Workspace.ROOT.resolve("cache"));
        launcher.environment().put("BEANPOT_CACHE", cache.toString());
        try (WatchService changes = cache.getFileSystem().newWatchService()) {
            WatchKey key = cache.register(changes, StandardWatchEventKinds.ENTRY_CREATE);
            Run.of(launcher, true);
            while (key.pollEvents().stream()
                    .noneMatch(event -> event.context().toString().endsWith(".jsa"))) {
                key.reset();
                requireNonNull(changes.poll(2, TimeUnit.MINUTES), "The launcher has made no archive");
            }
        }
        Path archive = Workspace.ROOT.resolve("openejb.jsa");
        Run.java(
                OPENEJB.settingsWith(List.of(C1, "-XX:ArchiveClassesAtExit=" + archive)),
                classPath(OPENEJB, full),
                "FirstUse",
                "full");
        List<String> tuned = OPENEJB.settingsWith(List.of(C1, "-XX:SharedArchiveFile=" + archive));
        List<Samples> launched = Samples.alternating(
                rounds,
                () -> Run.of(launcher, true),
                () -> Run.java(OPENEJB.settings(), classPath(OPENEJB, full), "FirstUse", "full"),
                () -> Run.java(tuned, classPath(OPENEJB, full), "FirstUse", "full"));
        table.compare("The same through the launcher, from its second start", launched, "mark", "s", 0.35);
        table.compare(
                "The launcher, against OpenEJB with its flags and a class-data archive",
                launched.get(0).of("mark", "s"),
                launched.get(2).of("mark", "s"),
                0);
    }

    void early(Table table) throws Exception {
        int few = (rounds + 1) / 2;
        table.compare(
                "A persist, best of the first three runs of 5,000",
                both(few, NO_FLAGS, full, "EarlyRows", "call"),
                "micros",
                "µs",
                0.4);
        table.compare(
                "Send, MDB, row, likewise", both(few, NO_FLAGS, full, "EarlyRows", "message"), "micros", "µs", 0.4);
    }

    void restart(Table table) throws Exception {
        int few = (rounds + 1) / 2;
        table.compare(
                "Another container in a warm JVM, session beans only",
                both(few, NO_FLAGS, sessions, "Restarts", "sessions"),
                "millis",
                "ms",
                0.5);
        List<Samples> restarts = both(few, NO_FLAGS, full, "Restarts", "full");
        table.compare("Another container in a warm JVM, with JPA and JMS", restarts, "millis", "ms", 0.5);

        List<Path> classPath = classPath(BEANPOT, full, Container.RUNNER, Container.JUNIT);
        for (boolean sends : List.of(true, false)) {
            Path tests = Workspace.ROOT.resolve("next-" + sends);
            workspace.compile(
                    Sources.numbered("Next", TEST_CLASSES, number -> Sources.oneTest(number, sends)), tests, classPath);
            List<Path> all = Stream.concat(classPath.stream(), Stream.of(tests)).toList();
            Samples next = Samples.alternating(few, () -> Run.java(NO_FLAGS, all, "NextClasses", "" + TEST_CLASSES))
                    .get(0);
            table.compare(
                    sends
                            ? "The next test class under the runner, against that restart"
                            : "The same, if its test only calls a bean",
                    next.of("millis", "ms"),
                    restarts.get(1).of("millis", "ms"),
                    sends ? 0.02 : 0);
        }
    }

    void calls(Table table) throws Exception {
        table.compare("A stateless call with no transaction", jmh("stateless", 1, 3), "score", "µs", 0.1);
        table.compare("A singleton call with no transaction", jmh("singleton", 1, 3), "score", "µs", 0.1);
        table.compare("A stateless call in its own empty transaction", jmh("transaction", 1, 4), "score", "µs", 0.6);
        table.compare("One entity persisted per transaction", jmh("persist", 1, 12), "score", "µs", 0.33);
        table.compare("Send, MDB, stored row", jmh("message", 1, 20), "score", "µs", 0.33);
        table.compare("The stateless call on each of two threads", jmh("stateless", 2, 3), "score", "µs", 0);
        table.compare("The call in a transaction on each of two threads", jmh("transaction", 2, 4), "score", "µs", 0);
    }

    /** OpenEJB has no mocks, so its tests go without. The first run of each compiles, and is not counted. */
    void suite(Table table) throws Exception {
        Path own = workspace.project(
                "suite-beanpot", List.of(Container.RUNNER, Container.JUNIT, "org.mockito:mockito-core:5.24.0"));
        Path other = workspace.project("suite-openejb", OPENEJB.dependenciesWith(Container.JUNIT));
        for (Path project : List.of(own, other)) {
            workspace.addSources(project);
            workspace.generate(
                    Sources.numbered("Service", TEST_CLASSES, Sources::service), project.resolve("src/main/java"));
            workspace.generate(
                    Sources.numbered(
                            "TestOf",
                            TEST_CLASSES,
                            project.equals(own) ? Sources::runnerTests : Sources::containerTests),
                    project.resolve("src/test/java"));
            Run.of(project, List.of("mvn", "--batch-mode", "test", "-Dtest=TestOf0"));
        }
        for (String flags : List.of("", C1)) {
            List<String> command = List.of("mvn", "--batch-mode", "--offline", "test", "-DargLine=" + flags);
            table.compare(
                    "`mvn test` of 100 classes with 10 committing tests each"
                            + (flags.isEmpty() ? "" : ", both with `" + flags + "`"),
                    Samples.alternating(
                            Math.max(1, rounds / 3),
                            () -> allPassed(Run.of(own, command)),
                            () -> allPassed(Run.of(
                                    other,
                                    Stream.concat(command.stream(), OPENEJB.settings().stream())
                                            .toList()))),
                    "end",
                    "s",
                    flags.isEmpty() ? 0.2 : 0);
        }
    }

    private static Run allPassed(Run maven) {
        if (maven.output().stream()
                .noneMatch(line ->
                        line.contains("Tests run: " + TEST_CLASSES * 10 + ", Failures: 0, Errors: 0, Skipped: 0"))) {
            throw new IllegalStateException("Not all tests ran:\n" + String.join("\n", maven.output()));
        }
        return maven;
    }

    /** @param warmUp in seconds, as many as the slower container needs to level out */
    private List<Samples> jmh(String benchmark, int threads, int warmUp) throws Exception {
        String[] arguments = ("Calls." + benchmark
                        + "$ -f 1 -foe true -w 1 -r 1 -i 3 -jvmArgsAppend -Djmh.shutdownTimeout=0 -wi " + warmUp
                        + " -t " + threads)
                .split(" ", -1);
        Function<Container, Samples.Source> source = container -> () -> {
            List<Path> classPath = new ArrayList<>(classPath(container, full, "org.openjdk.jmh:jmh-core:1.37"));
            classPath.add(jmhClients);
            Run run = Run.java(container.settings(), classPath, "org.openjdk.jmh.Main", arguments);
            String result = run.output().stream()
                    .filter(line -> line.startsWith("Calls."))
                    .findFirst()
                    .orElseThrow();
            return new Run(
                    Map.of("score", Double.valueOf(result.split("\\s+", -1)[3].replace(',', '.'))), run.output());
        };
        return Samples.alternating(Math.max(1, rounds / 3), source.apply(BEANPOT), source.apply(OPENEJB));
    }

    private List<Samples> both(int times, List<String> flags, Path module, String main, String argument)
            throws Exception {
        List<Path> own = classPath(BEANPOT, module);
        List<Path> other = classPath(OPENEJB, module);
        return Samples.alternating(
                times,
                () -> Run.java(flags, own, main, argument),
                () -> Run.java(OPENEJB.settingsWith(flags), other, main, argument));
    }

    private List<Path> classPath(Container container, Path module, String... more)
            throws IOException, InterruptedException {
        return Stream.concat(Stream.of(module, clients), workspace.libraries(container.dependenciesWith(more)).stream())
                .toList();
    }
}
