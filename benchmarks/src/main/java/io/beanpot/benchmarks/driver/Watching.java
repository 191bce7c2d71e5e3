package io.beanpot.benchmarks.driver;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beanpot.benchmarks.driver.Samples.Figure;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** From saving a bean of the mid-sized application to its test class's verdict, under {@code mvn beanpot:watch} and {@code mvn test}. */
final class Watching {
    private static final String TEST = "TestOf57";
    private static final String IDLE = "Waiting for a change";

    private final Path project;
    private final Path bean;
    private final int rounds;
    private int saves;

    Watching(Workspace workspace, int rounds) throws IOException {
        this.rounds = rounds;
        this.project = workspace.project("watched", List.of(Container.RUNNER, Container.JUNIT));
        this.bean = project.resolve("src/main/java/generated/Catalog57.java");
        workspace.describe(project.resolve("src/main/resources"), true);
        workspace.generate(MidSized.application(), project.resolve("src/main/java"));
        workspace.generate(MidSized.tests(Container.BEANPOT), project.resolve("src/test/java"));
    }

    void measure() throws Exception {
        List<String> test = List.of("mvn", "--batch-mode", "test", "-Dtest=" + TEST);
        Run.of(project, test);
        Figure cold = Samples.alternating(Math.max(1, rounds / 2), () -> {
                    save(false);
                    return Run.of(project, test);
                })
                .get(0)
                .of("end", "s");

        Process maven = new ProcessBuilder("mvn", "--batch-mode", "io.beanpot:beanpot-maven-plugin:0.1.0:watch")
                .directory(project.toFile())
                .redirectErrorStream(true)
                .start();
        try (BufferedReader output = maven.inputReader(UTF_8)) {
            readUpTo(IDLE, output);
            Table table = new Table(
                    "From saving a bean to its test class's verdict",
                    "`mvn beanpot:watch`",
                    "`mvn test -Dtest=`",
                    "ratio",
                    "goal");
            Figure body = verdicts(output, false);
            table.row(
                    "A method's body has changed",
                    body,
                    cold,
                    Figure.rounded(body.median() / cold.median()),
                    goal(body, cold));
            Figure api = verdicts(output, true);
            table.row(
                    "It has a new public method",
                    api,
                    cold,
                    Figure.rounded(api.median() / cold.median()),
                    goal(api, cold));
        } finally {
            maven.destroy();
            maven.waitFor();
        }
    }

    private Figure verdicts(BufferedReader output, boolean changesApi) throws IOException {
        List<Double> seconds = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
            save(changesApi);
            long saved = System.nanoTime();
            readUpTo(TEST + ": 10 passed", output);
            seconds.add((System.nanoTime() - saved) / 1e9);
            readUpTo(IDLE, output);
        }
        return new Figure(seconds.stream().sorted().toList(), "s");
    }

    private void save(boolean changesApi) throws IOException {
        String source = Files.readString(bean);
        saves++;
        Files.writeString(
                bean,
                changesApi
                        ? source.replace("public void rename", "public void added" + saves + "() {} public void rename")
                        : source.replace("entities.persist(", "entities.clear(); entities.persist("));
    }

    private static String goal(Figure warm, Figure cold) {
        return "≤ 2 s and ≤ 0.2" + (warm.median() <= Math.min(2, cold.median() / 5) ? "" : ", **missed**");
    }

    private static void readUpTo(String text, BufferedReader output) throws IOException {
        List<String> lines = new ArrayList<>();
        for (String line = output.readLine(); line != null && !line.contains("FAIL"); line = output.readLine()) {
            if (line.contains(text)) {
                return;
            }
            lines.add(line);
        }
        throw new IllegalStateException("The goal has failed after:\n" + String.join("\n", lines));
    }
}
