/** The container's threads, and the one count of everything that runs on them. */
@NullMarked
package io.beanpot.internal.core.work;

import org.jspecify.annotations.NullMarked;
