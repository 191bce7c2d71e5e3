/** The annotations that set up a container test, the same under every test framework. */
@NullMarked
package io.beanpot.test;

import org.jspecify.annotations.NullMarked;
