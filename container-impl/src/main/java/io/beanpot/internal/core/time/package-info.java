/** The one clock that drives timers, stateful time-outs and scheduled tasks, and that a test can move. */
@NullMarked
package io.beanpot.internal.core.time;

import org.jspecify.annotations.NullMarked;
