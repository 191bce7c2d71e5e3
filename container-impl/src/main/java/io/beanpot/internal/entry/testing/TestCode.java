package io.beanpot.internal.entry.testing;

/** A test's method, or a step around it. */
@FunctionalInterface
public interface TestCode {
    void run() throws Throwable;
}
