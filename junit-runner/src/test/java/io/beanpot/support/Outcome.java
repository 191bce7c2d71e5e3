package io.beanpot.support;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.runner.JUnitCore;
import org.testng.TestListenerAdapter;
import org.testng.TestNG;

/**
 * What a framework reports of the test classes that a test has it run, and what was logged meanwhile.
 *
 * @param failures by the name of the test or the class
 */
public record Outcome(
        List<String> passed, List<String> aborted, Map<String, Throwable> failures, List<String> warnings) {

    public static Outcome ofJupiter(Class<?>... classes) {
        return ofJupiter(Map.of(), classes);
    }

    public static Outcome ofJupiter(Map<String, String> configuration, Class<?>... classes) {
        return of(outcome -> LauncherFactory.create(LauncherConfig.builder()
                        .enableTestEngineAutoRegistration(false)
                        .addTestEngines(new org.junit.jupiter.engine.JupiterTestEngine())
                        .build())
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(Stream.of(classes)
                                        .map(DiscoverySelectors::selectClass)
                                        .toList())
                                .configurationParameter(
                                        "junit.jupiter.testmethod.order.default",
                                        MethodOrderer.MethodName.class.getName())
                                .configurationParameters(configuration)
                                .build(),
                        new TestExecutionListener() {
                            @Override
                            public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                                String name = test.getDisplayName().replaceFirst("\\(.*\\)$", "");
                                switch (result.getStatus()) {
                                    case FAILED ->
                                        outcome.failures.put(
                                                name, result.getThrowable().orElseThrow());
                                    case ABORTED -> outcome.aborted.add(name);
                                    case SUCCESSFUL ->
                                        Optional.of(name)
                                                .filter(any -> test.isTest())
                                                .ifPresent(outcome.passed::add);
                                }
                            }
                        }));
    }

    public static Outcome ofJUnit4(Class<?>... classes) {
        return of(outcome -> {
            JUnitCore junit = new JUnitCore();
            junit.addListener(new org.junit.runner.notification.RunListener() {
                @Override
                public void testFailure(org.junit.runner.notification.Failure failure) {
                    outcome.failures.putIfAbsent(nameOf(failure.getDescription()), failure.getException());
                }

                @Override
                public void testAssumptionFailure(org.junit.runner.notification.Failure failure) {
                    outcome.aborted.add(nameOf(failure.getDescription()));
                }

                @Override
                public void testFinished(org.junit.runner.Description test) {
                    if (!outcome.failures.containsKey(nameOf(test)) && !outcome.aborted.contains(nameOf(test))) {
                        outcome.passed.add(nameOf(test));
                    }
                }
            });
            junit.run(classes);
        });
    }

    public static Outcome ofTestNg(Consumer<TestNG> setup, Class<?>... classes) {
        return of(outcome -> {
            TestListenerAdapter results = new TestListenerAdapter();
            TestNG testng = new TestNG(false);
            testng.setVerbose(0);
            testng.setTestClasses(classes);
            testng.addListener(results);
            setup.accept(testng);
            testng.run();
            results.getPassedTests().forEach(result -> outcome.passed.add(result.getName()));
            results.getSkippedTests().forEach(result -> outcome.aborted.add(result.getName()));
            Stream.concat(results.getFailedTests().stream(), results.getConfigurationFailures().stream())
                    .forEach(result -> outcome.failures.put(result.getName(), result.getThrowable()));
        });
    }

    /** Asserts that so many tests passed, and that nothing else happened. */
    public void assertAllPassed(int count) {
        failures.forEach((name, failure) -> {
            throw new AssertionError(name + " failed", failure);
        });
        assertThat(passed).hasSize(count);
        assertThat(warnings).isEmpty();
    }

    public Throwable failureOf(String name) {
        assertThat(failures).containsKey(name);
        return failures.get(name);
    }

    /** A failure as a build prints it. */
    public String printed(String name) {
        StringWriter text = new StringWriter();
        failureOf(name).printStackTrace(new PrintWriter(text));
        return text.toString();
    }

    private static String nameOf(org.junit.runner.Description test) {
        return requireNonNullElse(test.getMethodName(), test.getClassName());
    }

    private static Outcome of(Consumer<Outcome> run) {
        Outcome outcome = new Outcome(
                new CopyOnWriteArrayList<>(),
                new CopyOnWriteArrayList<>(),
                new ConcurrentHashMap<>(),
                new CopyOnWriteArrayList<>());
        Logger root = Logger.getLogger("");
        List<Handler> console = List.of(root.getHandlers());
        Handler collector = new java.util.logging.StreamHandler() {
            @Override
            public synchronized void publish(LogRecord entry) {
                if (entry.getLevel().intValue() >= java.util.logging.Level.WARNING.intValue()) {
                    outcome.warnings.add(getFormatter().formatMessage(entry));
                }
            }
        };
        console.forEach(root::removeHandler);
        root.addHandler(collector);
        try {
            run.accept(outcome);
        } finally {
            root.removeHandler(collector);
            console.forEach(root::addHandler);
        }
        return outcome;
    }
}
