/** Runs a call from a proxy to a bean as an ordered list of small steps, which {@code Chains} puts together once per method. */
@NullMarked
package io.beanpot.internal.component.invocation;

import org.jspecify.annotations.NullMarked;
