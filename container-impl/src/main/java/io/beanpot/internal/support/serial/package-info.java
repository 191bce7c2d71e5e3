/** Real serialization within the JVM, for passivation and for passing by value. */
@NullMarked
package io.beanpot.internal.support.serial;

import org.jspecify.annotations.NullMarked;
