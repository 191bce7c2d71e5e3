/** Splits SQL scripts and dumps into statements, adapts them to the database, and runs them. */
@org.jspecify.annotations.NullMarked
package io.beanpot.test.internal.script;
