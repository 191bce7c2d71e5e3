/**
 * The way of a call from a proxy to a bean: an ordered list of small steps, which {@link
 * io.beanpot.internal.component.invocation.Chains} puts together once per method.
 */
@NullMarked
package io.beanpot.internal.component.invocation;

import org.jspecify.annotations.NullMarked;
