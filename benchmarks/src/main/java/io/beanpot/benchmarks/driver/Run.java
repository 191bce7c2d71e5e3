package io.beanpot.benchmarks.driver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What one process has printed.
 *
 * @param figures those of its lines that begin with an at sign; and as {@code mark} and {@code end}, the seconds until then
 */
record Run(Map<String, Double> figures, List<String> output) {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    static Run java(List<String> flags, List<Path> classPath, String main, String... arguments)
            throws IOException, InterruptedException {
        String name = main.contains(".") ? main : "io.beanpot.benchmarks.work." + main;
        return of(
                Files.createDirectories(Workspace.ROOT.resolve("empty")),
                Stream.of(List.of(JAVA), flags, List.of("-cp", join(classPath), name), List.of(arguments))
                        .flatMap(List::stream)
                        .toList());
    }

    static Run of(Path folder, List<String> command) throws IOException, InterruptedException {
        return of(new ProcessBuilder(command).directory(folder.toFile()), false);
    }

    /** @param stopAtMark for a process that would run on */
    static Run of(ProcessBuilder builder, boolean stopAtMark) throws IOException, InterruptedException {
        Map<String, Double> figures = new HashMap<>();
        List<String> output = new ArrayList<>();
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        long start = System.nanoTime();
        Process process = builder.redirectErrorStream(true).start();
        process.inputReader(UTF_8).lines().forEach(line -> {
            output.add(line);
            if (line.equals("@mark")) {
                figures.put("mark", (System.nanoTime() - start) / 1e9);
            } else if (line.matches("@\\w+ \\S+")) {
                figures.put(line.substring(1, line.indexOf(' ')), Double.valueOf(line.substring(line.indexOf(' '))));
            }
            if (stopAtMark && line.equals("@mark")) {
                process.toHandle().destroy();
            }
        });
        if (process.waitFor() != 0 && !(stopAtMark && figures.containsKey("mark"))) {
            throw new IllegalStateException(builder.command() + " failed:\n" + String.join("\n", output));
        }
        figures.put("end", (System.nanoTime() - start) / 1e9);
        return new Run(figures, output);
    }

    static String join(List<Path> classPath) {
        return classPath.stream().map(Path::toString).collect(joining(File.pathSeparator));
    }

    double get(String figure) {
        return requireNonNull(figures.get(figure), () -> "No " + figure + " in:\n" + String.join("\n", output));
    }
}
