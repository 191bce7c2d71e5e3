/**
 * Turns the texts of a dataset into a column's values and back, and moves those through JDBC. Nothing here depends on
 * the JVM's locale, and only the time of the container's clock on its zone.
 */
@org.jspecify.annotations.NullMarked
package io.beanpot.test.internal.values;
