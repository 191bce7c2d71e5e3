package io.beanpot.benchmarks.work;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Prints the lines that the driver reads. */
final class Figures {
    private Figures() {}

    /** The driver takes the time from the start of the JVM to this. */
    static void mark() {
        System.out.println("@mark");
    }

    static void print(String name, double value) {
        System.out.println("@" + name + " " + value);
    }

    static void printPeakMemory() throws IOException {
        Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("VmHWM"))
                .forEach(line -> print("memory", Long.parseLong(line.replaceAll("\\D", "")) / 1024.0));
    }

    /** The median of the second half, as the first only warms the JVM up. */
    static void printWarmMillis(List<Long> nanos) {
        printMedianMillis("millis", nanos.subList(nanos.size() / 2, nanos.size()));
    }

    static void printMedianMillis(String name, List<Long> nanos) {
        print(name, nanos.stream().sorted().toList().get(nanos.size() / 2) / 1e6);
    }
}
