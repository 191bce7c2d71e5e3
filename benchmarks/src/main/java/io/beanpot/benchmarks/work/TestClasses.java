package io.beanpot.benchmarks.work;

import org.junit.runner.JUnitCore;
import org.junit.runner.Result;

/** Runs as many of the generated test classes {@code TestOf0} and so on as its argument says. Each has ten tests. */
public final class TestClasses {
    private TestClasses() {}

    public static void main(String[] arguments) throws ClassNotFoundException {
        Class<?>[] classes = new Class<?>[Integer.parseInt(arguments[0])];
        for (int i = 0; i < classes.length; i++) {
            classes[i] = Class.forName("generated.TestOf" + i);
        }
        Result result = JUnitCore.runClasses(classes);
        Figures.mark();

        if (!result.wasSuccessful()) {
            throw new IllegalStateException(result.getFailures().get(0).getException());
        } else if (result.getRunCount() != 10 * classes.length) {
            throw new IllegalStateException("Only " + result.getRunCount() + " tests ran");
        }
        System.exit(0);
    }
}
