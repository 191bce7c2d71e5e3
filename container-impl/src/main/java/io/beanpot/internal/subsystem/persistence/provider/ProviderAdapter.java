package io.beanpot.internal.subsystem.persistence.provider;

import io.beanpot.internal.support.problem.Causes;

/** A persistence provider as the container drives it. */
public interface ProviderAdapter {
    /** It runs in the unit's namespace, and in no transaction. */
    RunningUnit start(UnitSetup setup) throws Exception;

    /** Does the slow parts of a start that need no unit, on another thread than that of the boot. */
    default void preload() {}

    /** Why a unit did not start, and what to do about it. */
    default String explain(Throwable failure, UnitSetup setup) {
        return Causes.summary(failure);
    }
}
