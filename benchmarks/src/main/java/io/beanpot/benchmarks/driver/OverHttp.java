package io.beanpot.benchmarks.driver;

import static io.beanpot.benchmarks.driver.Container.BEANPOT;

import io.beanpot.benchmarks.driver.Samples.Figure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What {@code beanpot-web} costs a test that does not use it, and one that does. */
record OverHttp(Workspace workspace, int rounds) {
    private static final List<String> WAYS = List.of(
            "A bean, without `beanpot-web`",
            "A bean, with it",
            "A request through a bare socket",
            "A request through the `WebTarget`");

    void measure() throws Exception {
        Path clients = workspace.clients("web-clients", name -> name.contains("Requests") || name.contains("Figures"));
        List<Path> plain =
                new ArrayList<>(workspace.libraries(BEANPOT.dependenciesWith(Container.RUNNER, Container.JUNIT)));
        plain.addAll(List.of(workspace.module("without-web", "orders"), clients));
        List<Path> web = new ArrayList<>(
                workspace.libraries(BEANPOT.dependenciesWith(Container.RUNNER, Container.JUNIT, Container.WEB)));
        web.addAll(List.of(workspace.module("web", "orders", "rest"), clients));
        for (List<String> flags : List.of(List.<String>of(), List.of("-XX:TieredStopAtLevel=1"))) {
            print(
                    flags,
                    Samples.alternating(
                            rounds,
                            run("bean", flags, plain),
                            run("bean", flags, web),
                            run("socket", flags, web),
                            run("target", flags, web)));
        }
    }

    private static void print(List<String> flags, List<Samples> all) {
        Table table = new Table(
                flags.isEmpty() ? "no flags" : "`" + flags.get(0) + "`",
                "JVM start to a bean's first row",
                "the first request, goal < 1 s",
                "a reset, goal < 2 ms more",
                "a reset and the next row",
                "a later row, goal < 2 ms");
        for (int i = 0; i < WAYS.size(); i++) {
            Samples way = all.get(i);
            double resetGoal = all.get(0).of("reset", "ms").median() + 2;
            table.row(
                    WAYS.get(i),
                    way.of("mark", "s"),
                    i < 2 ? "" : against(way.of("first", "s"), 1),
                    against(way.of("reset", "ms"), resetGoal),
                    way.of("round", "ms"),
                    against(way.of("millis", "ms"), 2));
        }
    }

    private static Samples.Source run(String way, List<String> flags, List<Path> classPath) {
        return () -> Run.java(
                Stream.concat(flags.stream(), Stream.of("-Dway=" + way)).toList(), classPath, "Requests");
    }

    private static String against(Figure figure, double goal) {
        return figure + (figure.median() < goal ? "" : ", **missed**");
    }
}
