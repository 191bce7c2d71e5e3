/** What makes the application do its first work by itself, for the launcher, which has no client. */
@org.jspecify.annotations.NullMarked
package io.beanpot.benchmarks.launched;
