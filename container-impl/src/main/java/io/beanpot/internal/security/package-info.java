/** Only {@link io.beanpot.internal.security.Caller}. Its name is in what applications have serialized and stored, so it never moves. */
@NullMarked
package io.beanpot.internal.security;

import org.jspecify.annotations.NullMarked;
