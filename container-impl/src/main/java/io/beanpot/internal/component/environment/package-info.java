/** Gives everything its JNDI name, works out what each reference stands for, and injects it. */
@NullMarked
package io.beanpot.internal.component.environment;

import org.jspecify.annotations.NullMarked;
