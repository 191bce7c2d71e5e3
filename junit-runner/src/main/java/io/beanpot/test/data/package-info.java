/** Rows for tests: datasets, SQL scripts, seed methods, and entities that are generated and checked. */
@org.jspecify.annotations.NullMarked
package io.beanpot.test.data;
