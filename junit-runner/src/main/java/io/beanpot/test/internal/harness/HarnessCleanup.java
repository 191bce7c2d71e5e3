package io.beanpot.test.internal.harness;

/** Ends what the harness keeps for later test classes. {@code mvn beanpot:watch} runs this by its name after each round. */
public final class HarnessCleanup implements Runnable {
    @Override
    public void run() {
        OpenTestClasses.closeAll();
        ContainerCache.OF_THIS_JVM.clear();
    }
}
