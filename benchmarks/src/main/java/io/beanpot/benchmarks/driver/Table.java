package io.beanpot.benchmarks.driver;

import static java.util.stream.Collectors.joining;

import io.beanpot.benchmarks.driver.Samples.Figure;
import java.util.List;
import java.util.stream.Stream;

/** Prints a Markdown table, a row as soon as it is measured. */
final class Table {
    Table(String... headings) {
        System.out.println();
        row((Object[]) headings);
        System.out.println("|" + "---|".repeat(headings.length));
    }

    static Table ofRatios() {
        return new Table("work", "Beanpot", "OpenEJB", "ratio", "goal");
    }

    void row(Object... cells) {
        System.out.println(Stream.of(cells).map(String::valueOf).collect(joining(" | ", "| ", " |")));
    }

    /** @param goal the greatest ratio that is aimed for, or zero for none */
    void compare(String work, Figure own, Figure other, double goal) {
        double ratio = own.median() / other.median();
        row(
                work,
                own,
                other,
                Figure.rounded(ratio),
                goal == 0 ? "" : "≤ " + goal + (ratio <= goal ? "" : ", **missed**"));
    }

    void compare(String work, List<Samples> both, String name, String unit, double goal) {
        compare(work, both.get(0).of(name, unit), both.get(1).of(name, unit), goal);
    }
}
