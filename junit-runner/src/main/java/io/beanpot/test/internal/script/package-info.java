/** Splits SQL scripts into their statements. */
@org.jspecify.annotations.NullMarked
package io.beanpot.test.internal.script;
