/** The Java language's rules of inheritance and overriding, as reflection sees them. */
@NullMarked
package io.beanpot.internal.support.reflect;

import org.jspecify.annotations.NullMarked;
