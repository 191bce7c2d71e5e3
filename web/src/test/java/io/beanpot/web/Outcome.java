package io.beanpot.web;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import java.util.TreeMap;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs a test class that is meant to fail. */
final class Outcome {
    private Outcome() {}

    /** Each failure as a build tool prints it, by the name of its method. */
    static Map<String, String> failuresOf(Class<?> testClass) {
        Map<String, String> failures = new TreeMap<>();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(testClass))
                                .build(),
                        new TestExecutionListener() {
                            @Override
                            public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                                result.getThrowable().ifPresent(failure -> {
                                    StringWriter printed = new StringWriter();
                                    failure.printStackTrace(new PrintWriter(printed));
                                    failures.put(test.getDisplayName().replaceFirst("\\(.*", ""), printed.toString());
                                });
                            }
                        });
        return failures;
    }
}
