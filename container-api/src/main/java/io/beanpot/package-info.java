/** The public API of the container. Start at {@link io.beanpot.EmbeddedContainer}. */
@NullMarked
package io.beanpot;

import org.jspecify.annotations.NullMarked;
