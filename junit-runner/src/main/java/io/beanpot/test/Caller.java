package io.beanpot.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Sets who calls the application from a test, its before- and after-methods and the threads that it starts. One on a
 * method overrides that of its class. It works as a meta-annotation too.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@java.lang.annotation.Target({ElementType.TYPE, ElementType.METHOD})
public @interface Caller {

    /**
     * Names the user.
     *
     * @return the name of the caller principal; empty for a caller who has not signed on, and has no roles
     */
    String value();

    /**
     * Gives the user roles.
     *
     * @return the names of the roles
     */
    String[] roles() default {};
}
