/**
 * Objects that stand in for beans and resources. This package says what is replaced and by what; the parts that own the
 * beans and resources offer a {@link io.beanpot.internal.core.replace.Seat} for each.
 */
@NullMarked
package io.beanpot.internal.core.replace;

import org.jspecify.annotations.NullMarked;
