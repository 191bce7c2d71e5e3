/** Puts the parts together: from a builder's wishes to a running container, and back. */
@NullMarked
package io.beanpot.internal.container;

import org.jspecify.annotations.NullMarked;
