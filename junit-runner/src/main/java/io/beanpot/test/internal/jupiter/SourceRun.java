package io.beanpot.test.internal.jupiter;

import io.beanpot.test.internal.harness.Failures;
import io.beanpot.test.internal.harness.TestRun;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;

/**
 * The application while the source of a parameterized test uses it. Jupiter calls a source past all interceptors and
 * does not say when it has returned, so this lasts until the first invocation, or else until the template ends.
 */
@SuppressWarnings("deprecation") // Before JUnit 5.13, a store closes nothing else.
record SourceRun(TestRun run) implements ExtensionContext.Store.CloseableResource, AutoCloseable {
    private static final Namespace STORE = Namespace.create(SourceRun.class);

    static TestRun of(ExtensionContext template, Supplier<TestRun> newRun) {
        ExtensionContext.Store store = template.getStore(STORE);
        SourceRun source = store.get(SourceRun.class, SourceRun.class);
        if (source == null) {
            source = new SourceRun(newRun.get());
            source.run.serveArgumentsOnly();
            store.put(SourceRun.class, source);
        }
        return source.run;
    }

    /** Ends that of an invocation's template, if there is one. */
    static void endBefore(ExtensionContext invocation) {
        invocation
                .getParent()
                .map(template -> template.getStore(STORE).remove(SourceRun.class, SourceRun.class))
                .ifPresent(SourceRun::close);
    }

    @Override
    public void close() {
        run.finish(Optional.empty()).ifPresent(Failures::raise);
    }
}
