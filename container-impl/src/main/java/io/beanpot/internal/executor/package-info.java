/**
 * The default executors and context service of Jakarta Concurrency. Their tasks run on the container's threads and by
 * its clock.
 */
@NullMarked
package io.beanpot.internal.executor;

import org.jspecify.annotations.NullMarked;
