/** CDI, on Weld. No other package sees that library: the container's parts reach it through the types here. */
@NullMarked
package io.beanpot.internal.component.cdi;

import org.jspecify.annotations.NullMarked;
