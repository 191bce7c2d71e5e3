package io.beanpot.internal.harness;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.config.Setting;
import io.beanpot.internal.container.ContainerBuilder;

/** The container of one test class. */
public final class TestHarness implements AutoCloseable {
    private final EmbeddedContainer container;

    private TestHarness(EmbeddedContainer container) {
        this.container = container;
    }

    /** Deploys the class path, with the clock standing still and none of the application's own databases in reach. */
    public static TestHarness start() {
        return new TestHarness(new ContainerBuilder()
                .byDefault(Setting.CLOCK, "frozen")
                .byDefault(Setting.DATABASE_REPLACE_URLS, "true")
                .start());
    }

    public void inject(Object test) {
        container.inject(test);
    }

    @Override
    public void close() {
        container.close();
    }
}
