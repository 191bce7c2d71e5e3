/** The harness's adapter for JUnit Jupiter 5 and 6. */
@NullMarked
package io.beanpot.test.internal.jupiter;

import org.jspecify.annotations.NullMarked;
