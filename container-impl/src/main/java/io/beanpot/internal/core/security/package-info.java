/** Who is calling, on each thread. */
@NullMarked
package io.beanpot.internal.core.security;

import org.jspecify.annotations.NullMarked;
