package io.beanpot.internal.entry.testing;

import io.beanpot.internal.container.OpenContainers;
import io.beanpot.internal.support.sql.H2RegistryInternals;

/** Ends what tests leave to the end of their JVM. {@code mvn beanpot:watch} keeps the JVM, and runs this by its name. */
public final class ContainerCleanup implements Runnable {
    @Override
    public void run() {
        OpenContainers.closeAll();
        H2RegistryInternals.forgetDatabasesInMemory();
    }
}
