/** Loads datasets into a database, compares it with them, and exports it to them. */
@org.jspecify.annotations.NullMarked
package io.beanpot.test.internal.dataset;
