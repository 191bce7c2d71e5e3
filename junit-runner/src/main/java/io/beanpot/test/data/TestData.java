package io.beanpot.test.data;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a static method whose rows each test of its class starts with. It runs once, in a transaction that is
 * committed, before the application starts and before any before-all method. Those of a superclass run first, and
 * those of one class in the order of their names.
 *
 * <p>Its parameters may be entity managers, data sources, beans, {@link DataSets} and {@link Entities}. {@code @Named}
 * chooses a persistence unit or a data source.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface TestData {}
