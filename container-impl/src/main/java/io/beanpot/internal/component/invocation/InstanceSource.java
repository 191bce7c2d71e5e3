package io.beanpot.internal.component.invocation;

/** Where a call gets its bean instance. This is all that the four kinds of bean differ in. */
public interface InstanceSource {

    BeanInstance acquire(Invocation call);

    /** Called once the call is in the transaction that it will run in. */
    default void join(Invocation call) {}

    /** Called after each successful {@link #acquire}; the call's outcome says whether the instance is still sound. */
    void release(Invocation call);
}
