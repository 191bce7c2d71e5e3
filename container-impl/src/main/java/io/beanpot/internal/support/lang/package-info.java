/** Small additions to the JDK that several packages need, such as lazy values and teardown. */
@NullMarked
package io.beanpot.internal.support.lang;

import org.jspecify.annotations.NullMarked;
