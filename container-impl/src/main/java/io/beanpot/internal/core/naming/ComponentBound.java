package io.beanpot.internal.core.naming;

/** A resource of which each look-up and injection gets an object of its own, tied to the component that asks. */
public interface ComponentBound {

    /** An object of this one's class. */
    Object forCurrentComponent();
}
