/** The program behind {@code bin/beanpot demo}. */
@NullMarked
package io.beanpot.samples.demo;

import org.jspecify.annotations.NullMarked;
