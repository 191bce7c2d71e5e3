/** Who is calling, on each thread. */
@NullMarked
package io.beanpot.internal.security;

import org.jspecify.annotations.NullMarked;
