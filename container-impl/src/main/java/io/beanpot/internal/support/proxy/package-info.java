/** Proxies for interfaces and for classes, both calling an {@link java.lang.reflect.InvocationHandler}. */
@NullMarked
package io.beanpot.internal.support.proxy;

import org.jspecify.annotations.NullMarked;
