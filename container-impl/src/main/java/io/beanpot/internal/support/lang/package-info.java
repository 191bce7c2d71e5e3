/** The small things that the language lacks and several packages need. */
@NullMarked
package io.beanpot.internal.support.lang;

import org.jspecify.annotations.NullMarked;
