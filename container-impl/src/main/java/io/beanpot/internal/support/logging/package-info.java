/** Keeps the libraries quiet without taking over the application's logging. */
@NullMarked
package io.beanpot.internal.support.logging;

import org.jspecify.annotations.NullMarked;
