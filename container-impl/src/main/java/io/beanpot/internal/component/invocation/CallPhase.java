package io.beanpot.internal.component.invocation;

/** Why a bean's code is running, which decides what it may ask of the container. */
public enum CallPhase {
    INJECTION("dependency injection"),
    LIFECYCLE("a lifecycle callback"),
    BUSINESS("a business method"),
    TIMEOUT("a time-out method"),
    SYNCHRONIZATION("afterBegin or beforeCompletion"),
    AFTER_COMPLETION("afterCompletion");

    final String description;

    CallPhase(String description) {
        this.description = description;
    }
}
