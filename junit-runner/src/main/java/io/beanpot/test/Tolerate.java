package io.beanpot.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Lets a test pass in spite of what would otherwise fail it. One on a method overrides that of its class. It works as a
 * meta-annotation too.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@java.lang.annotation.Target({ElementType.TYPE, ElementType.METHOD})
public @interface Tolerate {

    /**
     * Tolerates what {@link io.beanpot.EmbeddedContainer#takeBackgroundFailures()} would give.
     *
     * @return whether background work may fail unseen
     */
    boolean backgroundFailures() default false;

    /**
     * Tolerates transactions and connections that are left open. They are released all the same.
     *
     * @return whether anything may be left open
     */
    boolean leaks() default false;

    /**
     * Does not wait for background work after the test. It is interrupted when the application stops.
     *
     * @return whether background work may outlast the test
     */
    boolean unfinishedWork() default false;
}
