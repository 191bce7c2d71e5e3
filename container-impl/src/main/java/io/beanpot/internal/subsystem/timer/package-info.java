/** Keeps persistent timers in a database. Its row locks decide which of several containers fires a timer. */
@NullMarked
package io.beanpot.internal.subsystem.timer;

import org.jspecify.annotations.NullMarked;
