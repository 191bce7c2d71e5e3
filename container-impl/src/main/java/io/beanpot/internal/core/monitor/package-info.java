/**
 * What the container notices about the application: the trace of what happened, what is still open, and the failures
 * that nobody saw. Every other part reports here, so this package knows none of them.
 */
@NullMarked
package io.beanpot.internal.core.monitor;

import org.jspecify.annotations.NullMarked;
