/** What runs in the JVMs that are measured. Each prints its figures as lines for the driver. */
@org.jspecify.annotations.NullMarked
package io.beanpot.benchmarks.work;
