/** Sets the measurements up, starts a JVM for each sample, and prints the tables. */
@org.jspecify.annotations.NullMarked
package io.beanpot.benchmarks.driver;
