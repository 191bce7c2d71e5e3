package io.beanpot.internal.entry.testing;

/** Some of a test's code, or a step around it. */
@FunctionalInterface
public interface Body {
    void run() throws Throwable;
}
