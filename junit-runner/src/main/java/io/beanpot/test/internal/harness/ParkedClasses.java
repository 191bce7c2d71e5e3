package io.beanpot.test.internal.harness;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps test classes between their tests, for an adapter that is not told when a class ends. A class has ended when a
 * thread that ran it turns to another, and no test of it is running.
 */
public final class ParkedClasses {
    private static final Map<Class<?>, Parked> PARKED = new HashMap<>();
    private static final System.Logger LOG = System.getLogger(ParkedClasses.class.getName());

    private static final class Parked {
        private final TestClass testClass;
        private Thread lastThread = Thread.currentThread();
        private int runningTests;

        Parked(TestClass testClass) {
            this.testClass = testClass;
        }

        boolean hasEnded() {
            return runningTests == 0 && (lastThread.equals(Thread.currentThread()) || !lastThread.isAlive());
        }
    }

    private ParkedClasses() {}

    /** The class for one more test, until that calls {@link #park}. */
    public static TestClass take(Class<?> type) {
        synchronized (PARKED) {
            Parked parked = PARKED.computeIfAbsent(type, key -> new Parked(TestClass.of(type)));
            parked.runningTests++;
            parked.lastThread = Thread.currentThread();
            return parked.testClass;
        }
    }

    public static void park(Class<?> type) {
        synchronized (PARKED) {
            requireNonNull(PARKED.get(type)).runningTests--;
        }
    }

    /** Their tests are long reported, so a failure can only be logged. */
    static void closeEnded() {
        List<Parked> ended;
        synchronized (PARKED) {
            ended = PARKED.values().stream().filter(Parked::hasEnded).toList();
            PARKED.values().removeAll(ended);
        }
        Failures failures = new Failures();
        ended.forEach(parked -> failures.run(parked.testClass::close));
        failures.first()
                .ifPresent(
                        failure -> LOG.log(System.Logger.Level.WARNING, "A test class did not end cleanly", failure));
    }
}
