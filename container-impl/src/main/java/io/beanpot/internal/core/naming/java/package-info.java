/** JNDI finds the factory for {@code java:} names by the name of this package and of its one class. */
@NullMarked
package io.beanpot.internal.core.naming.java;

import org.jspecify.annotations.NullMarked;
