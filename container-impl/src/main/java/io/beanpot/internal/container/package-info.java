/** Boots a container from a builder's settings, starts and stops its application, and resets it. */
@NullMarked
package io.beanpot.internal.container;

import org.jspecify.annotations.NullMarked;
