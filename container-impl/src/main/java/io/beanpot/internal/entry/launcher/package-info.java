/** The command line behind {@code bin/beanpot}. */
@NullMarked
package io.beanpot.internal.entry.launcher;

import org.jspecify.annotations.NullMarked;
