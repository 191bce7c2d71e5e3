package io.beanpot.benchmarks.driver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The runs of one measurement. */
record Samples(List<Run> runs) {
    /** Starts a process. */
    interface Source {
        Run run() throws Exception;
    }

    /** Takes turns, so that a change in the machine's load hits all alike. */
    static List<Samples> alternating(int rounds, Source... sources) throws Exception {
        List<Samples> all =
                Stream.of(sources).map(any -> new Samples(new ArrayList<>())).toList();
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < sources.length; i++) {
                all.get(i).runs.add(sources[i].run());
            }
        }
        return all;
    }

    Figure of(String name, String unit) {
        return new Figure(runs.stream().map(run -> run.get(name)).sorted().toList(), unit);
    }

    /** The values of one quantity, from the least. */
    record Figure(List<Double> values, String unit) {
        double median() {
            return (values.get(values.size() / 2) + values.get((values.size() - 1) / 2)) / 2;
        }

        @Override
        public String toString() {
            return rounded(median()) + " " + unit + " (" + rounded(values.get(0)) + "–"
                    + rounded(values.get(values.size() - 1)) + ")";
        }

        static String rounded(double value) {
            return BigDecimal.valueOf(value)
                    .round(new MathContext(value < 100 ? 2 : 3))
                    .toPlainString();
        }
    }
}
