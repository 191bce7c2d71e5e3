/** The tables, columns and keys that a database has, as its driver reports them. */
@org.jspecify.annotations.NullMarked
package io.beanpot.test.internal.schema;
