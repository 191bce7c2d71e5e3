package io.beanpot.benchmarks.driver;

import static io.beanpot.benchmarks.driver.Container.BEANPOT;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How Beanpot's costs grow with an application. */
record Scaling(Workspace workspace, int rounds) {
    private static final int TABLES = 50;
    private static final int CLASSES_IN_A_JAR = 200;

    void reset() throws Exception {
        Path module = workspace.module("reset");
        List<Path> classPath =
                new ArrayList<>(workspace.libraries(BEANPOT.dependenciesWith(Container.RUNNER, Container.JUNIT)));
        Map<String, String> classes = new HashMap<>(Sources.numbered("Row", TABLES, Sources::entity));
        classes.putAll(Sources.numbered("Service", 300, number -> Sources.storingService(number, TABLES)));
        workspace.compile(classes, module, classPath);
        workspace.describe(module, true);
        classPath.addAll(List.of(
                module,
                workspace.clients("reset-clients", name -> name.contains("Resets") || name.contains("Figures"))));
        Table table = new Table(
                "A reset with 300 beans and 50 tables, of which 3 changed",
                "resets 501 to 1,000",
                "resets 9,501 to 10,000");
        for (int rows : List.of(0, 10_000)) {
            List<String> flags = List.of("-Dtables=" + TABLES, "-Drows=" + rows);
            Samples samples = Samples.alternating(rounds, () -> Run.java(flags, classPath, "Resets"))
                    .get(0);
            table.row(rows + " rows in each table", samples.of("early", "ms"), samples.of("late", "ms"));
        }
    }

    void growth() throws Exception {
        List<Path> container = new ArrayList<>(workspace.libraries(BEANPOT.dependenciesWith()));
        container.add(workspace.clients(
                "growth-clients", name -> !name.matches(".*(Resets|Requests|StoredTimers|Calls|META-INF).*")));
        Table table = new Table("JVM start to first call", "time", "peak resident memory");
        for (int beans : List.of(200, 2000)) {
            Path module = workspace.module("beans-" + beans, "sessions");
            workspace.compile(Sources.numbered("Service", beans, Sources::service), module, container);
            measure(table, beans + " beans", container, List.of(module));
        }
        List<Path> entries = new ArrayList<>(List.of(workspace.module("jars", "sessions")));
        for (int jars : List.of(20, 200)) {
            while (entries.size() <= jars) {
                String stem = "Library" + entries.size() + "Part";
                Path folder = Workspace.ROOT.resolve("jars/library-" + entries.size());
                workspace.compile(
                        Sources.numbered(stem, CLASSES_IN_A_JAR, number -> Sources.libraryClass(stem + number)),
                        folder,
                        List.of());
                entries.add(workspace.jar(folder));
            }
            measure(table, jars + " library jars of " + CLASSES_IN_A_JAR + " classes", container, entries);
        }
    }

    void timers() throws Exception {
        List<Path> classPath = new ArrayList<>(workspace.libraries(BEANPOT.dependenciesWith()));
        classPath.add(workspace.module("timers", "timers"));
        classPath.add(
                workspace.clients("timers-clients", name -> name.contains("StoredTimers") || name.contains("Figures")));
        Table table =
                new Table("timers in the data folder's H2", "JVM start to a new timer's time-out", "heap in use then");
        for (int timers : List.of(0, 100_000)) {
            List<String> flags = List.of(
                    "-Dbeanpot.timer.store=default",
                    "-Dbeanpot.data-dir=" + Workspace.ROOT.resolve("timers/data-" + timers));
            Run.java(flags, classPath, "StoredTimers", String.valueOf(timers));
            Samples samples = Samples.alternating(3 * rounds, () -> Run.java(flags, classPath, "StoredTimers"))
                    .get(0);
            table.row(timers, samples.of("mark", "s"), samples.of("heap", "MB"));
        }
    }

    private void measure(Table table, String size, List<Path> container, List<Path> application) throws Exception {
        List<Path> classPath =
                Stream.concat(container.stream(), application.stream()).toList();
        Samples samples = Samples.alternating(rounds, () -> Run.java(List.of(), classPath, "FirstUse", "sessions"))
                .get(0);
        table.row(size, samples.of("mark", "s"), samples.of("memory", "MB"));
    }
}
