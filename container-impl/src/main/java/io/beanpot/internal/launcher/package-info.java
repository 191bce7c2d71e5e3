/** The command line behind {@code bin/beanpot}. */
@NullMarked
package io.beanpot.internal.launcher;

import org.jspecify.annotations.NullMarked;
