/**
 * The default executors and context service of Jakarta Concurrency. Their tasks run on the container's threads and by
 * its clock.
 */
@NullMarked
package io.beanpot.internal.subsystem.concurrency;

import org.jspecify.annotations.NullMarked;
