package io.beanpot.benchmarks.work;

import java.util.ArrayList;
import java.util.List;
import org.junit.runner.JUnitCore;
import org.junit.runner.Result;

/** Runs the generated test classes {@code Next0} and so on, each once. */
public final class NextClasses {
    private NextClasses() {}

    public static void main(String[] arguments) throws ClassNotFoundException {
        List<Long> times = new ArrayList<>();
        for (int i = 0; i < Integer.parseInt(arguments[0]); i++) {
            long start = System.nanoTime();
            Result result = JUnitCore.runClasses(Class.forName("generated.Next" + i));
            times.add(System.nanoTime() - start);
            if (!result.wasSuccessful()) {
                throw new IllegalStateException(result.getFailures().get(0).getException());
            }
        }
        Figures.printWarmMillis(times);
    }
}
