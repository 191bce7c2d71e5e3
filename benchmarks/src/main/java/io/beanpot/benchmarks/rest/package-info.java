/** The way to the purchases over HTTP. */
@NullMarked
package io.beanpot.benchmarks.rest;

import org.jspecify.annotations.NullMarked;
