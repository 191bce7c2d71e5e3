package io.beanpot.internal.component.invocation;

import org.jspecify.annotations.Nullable;

/** One concern of a call. It does its part around {@link Invocation#proceed()}. */
interface Step {

    @Nullable
    Object apply(Invocation call) throws Exception;
}
