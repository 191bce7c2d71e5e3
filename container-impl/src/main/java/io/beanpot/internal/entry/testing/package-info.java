/** All that the test harness may use of a container beyond the public API. It starts at {@code ContainerUnderTest}. */
@NullMarked
package io.beanpot.internal.entry.testing;

import org.jspecify.annotations.NullMarked;
