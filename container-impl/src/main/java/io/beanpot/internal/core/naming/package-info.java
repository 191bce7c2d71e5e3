/**
 * JNDI: the names of each container, module and bean, and the way to them from {@code new InitialContext()}.
 * This package holds the state that static APIs force: which container a thread belongs to.
 */
@NullMarked
package io.beanpot.internal.core.naming;

import org.jspecify.annotations.NullMarked;
