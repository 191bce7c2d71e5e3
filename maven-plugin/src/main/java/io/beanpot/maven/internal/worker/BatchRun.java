package io.beanpot.maven.internal.worker;

import static java.util.Objects.requireNonNull;

import io.beanpot.maven.internal.loader.ProjectLoader;
import io.beanpot.maven.internal.worker.Message.Verdict;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.function.Consumer;
import org.apache.maven.surefire.api.testset.TestListResolver;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;

/** Runs a batch of test classes, reports each failure as it comes, and counts. */
final class BatchRun implements TestExecutionListener {
    private final List<String> classNames;
    private final TestSettings settings;
    private final Consumer<Message> answers;
    private @Nullable TestPlan plan;
    private Verdict verdict = Verdict.NONE;

    BatchRun(List<String> classNames, TestSettings settings, Consumer<Message> answers) {
        this.classNames = classNames;
        this.settings = settings;
        this.answers = answers;
    }

    Verdict on(Launcher launcher) {
        try {
            launcher.execute(request(), this);
        } catch (RuntimeException | LinkageError e) {
            fail(String.join(", ", classNames), e);
        }
        return verdict;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan started) {
        plan = started;
    }

    @Override
    public void executionSkipped(TestIdentifier skipped, String reason) {
        long below = requireNonNull(plan).getDescendants(skipped).stream()
                .filter(TestIdentifier::isTest)
                .count();
        count(new Verdict(0, 0, Math.max(1, Math.toIntExact(below))));
    }

    @Override
    public void executionFinished(TestIdentifier finished, TestExecutionResult result) {
        switch (result.getStatus()) {
            case SUCCESSFUL -> count(new Verdict(finished.isTest() ? 1 : 0, 0, 0));
            case ABORTED -> count(new Verdict(0, 0, 1));
            case FAILED -> fail(nameOf(finished), result.getThrowable().orElseGet(AssertionError::new));
        }
    }

    private LauncherDiscoveryRequest request() {
        var request = LauncherDiscoveryRequestBuilder.request()
                .selectors(
                        classNames.stream().map(DiscoverySelectors::selectClass).toList())
                .configurationParameters(settings.parameters());
        if (!settings.groups().isEmpty()) {
            request.filters(TagFilter.includeTags(settings.groups()));
        }
        if (!settings.excludedGroups().isEmpty()) {
            request.filters(TagFilter.excludeTags(settings.excludedGroups()));
        }
        TestListResolver patterns = settings.patterns();
        if (patterns.hasMethodPatterns()) {
            request.filters((PostDiscoveryFilter)
                    test -> FilterResult.includedIf(!(test.getSource().orElse(null) instanceof MethodSource method)
                            || patterns.shouldRun(
                                    TestListResolver.toClassFileName(method.getClassName()), method.getMethodName())));
        }
        return request.build();
    }

    private String nameOf(TestIdentifier test) {
        return test.getSource()
                .map(source -> source instanceof MethodSource method
                        ? method.getClassName() + "." + test.getLegacyReportingName()
                        : source instanceof ClassSource type ? type.getClassName() : null)
                .orElse(test.getDisplayName());
    }

    private void fail(String test, Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        answers.accept(new Message.Failure(test, trace.toString().replace("at " + ProjectLoader.NAME + "//", "at ")));
        count(new Verdict(0, 1, 0));
    }

    private synchronized void count(Verdict more) {
        verdict = verdict.plus(more);
    }
}
