/** The part of the measured application that needs no resource. It uses the standard APIs only. */
@org.jspecify.annotations.NullMarked
package io.beanpot.benchmarks.sessions;
