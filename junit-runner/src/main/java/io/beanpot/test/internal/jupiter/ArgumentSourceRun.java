package io.beanpot.test.internal.jupiter;

import io.beanpot.test.internal.harness.FailureCollector;
import io.beanpot.test.internal.harness.TestRun;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;

/**
 * Keeps the application running while the source of a parameterized test uses it. Jupiter calls a source past all
 * interceptors and does not say when it has returned, so this lasts until the first invocation, or else until the template
 * ends.
 */
@SuppressWarnings("deprecation") // Before JUnit 5.13, a store closes nothing else.
record ArgumentSourceRun(TestRun run) implements ExtensionContext.Store.CloseableResource, AutoCloseable {
    private static final Namespace STORE = Namespace.create(ArgumentSourceRun.class);

    static TestRun of(ExtensionContext template, Supplier<TestRun> newRun) {
        ExtensionContext.Store store = template.getStore(STORE);
        ArgumentSourceRun source = store.get(ArgumentSourceRun.class, ArgumentSourceRun.class);
        if (source == null) {
            source = new ArgumentSourceRun(newRun.get());
            source.run.serveArgumentsOnly();
            store.put(ArgumentSourceRun.class, source);
        }
        return source.run;
    }

    /** Ends that of an invocation's template, if there is one. */
    static void endBefore(ExtensionContext invocation) {
        invocation
                .getParent()
                .map(template -> template.getStore(STORE).remove(ArgumentSourceRun.class, ArgumentSourceRun.class))
                .ifPresent(ArgumentSourceRun::close);
    }

    @Override
    public void close() {
        run.finish(Optional.empty()).ifPresent(FailureCollector::raise);
    }
}
