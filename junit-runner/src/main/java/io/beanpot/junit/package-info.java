/** Runs JUnit tests in the container. */
@NullMarked
package io.beanpot.junit;

import org.jspecify.annotations.NullMarked;
