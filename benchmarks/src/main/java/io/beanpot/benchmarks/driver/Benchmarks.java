package io.beanpot.benchmarks.driver;

import java.util.List;

/** Runs the parts that its arguments name, or all. The system property {@code rounds} is the number of JVM starts for a figure. */
public final class Benchmarks {
    private static final List<String> PARTS = List.of(
            "start", "mid-sized", "early", "restart", "calls", "suite", "watch", "reset", "growth", "web", "timers");

    private Benchmarks() {}

    public static void main(String[] arguments) throws Exception {
        List<String> parts = arguments.length == 0 ? PARTS : List.of(arguments);
        if (!PARTS.containsAll(parts)) {
            throw new IllegalArgumentException("The parts are " + PARTS);
        }
        int rounds = Integer.getInteger("rounds", 9);
        Workspace workspace = new Workspace();
        SideBySide sideBySide = new SideBySide(workspace, rounds);
        Scaling scaling = new Scaling(workspace, Math.max(1, rounds / 3));
        System.out.println("Java " + Runtime.version() + ", "
                + Runtime.getRuntime().availableProcessors() + " cores. Medians, with the least and the greatest.");
        Table table = Table.ofRatios();
        for (String part : PARTS.stream().filter(parts::contains).toList()) {
            switch (part) {
                case "start" -> sideBySide.start(table);
                case "mid-sized" -> new MidSized(workspace, rounds).compare(table);
                case "early" -> sideBySide.early(table);
                case "restart" -> sideBySide.restart(table);
                case "calls" -> sideBySide.calls(table);
                case "suite" -> sideBySide.suite(table);
                case "watch" -> new Watching(workspace, rounds).measure();
                case "reset" -> scaling.reset();
                case "web" -> new OverHttp(workspace, Math.max(1, rounds / 3)).measure();
                case "timers" -> scaling.timers();
                default -> scaling.growth();
            }
        }
    }
}
