/** An application with very many timers. */
@NullMarked
package io.beanpot.benchmarks.timers;

import org.jspecify.annotations.NullMarked;
