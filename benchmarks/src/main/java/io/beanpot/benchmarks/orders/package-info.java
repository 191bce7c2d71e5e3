/** The part of the measured application that stores rows and sends messages. It uses the standard APIs only. */
@org.jspecify.annotations.NullMarked
package io.beanpot.benchmarks.orders;
