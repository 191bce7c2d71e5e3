/** The life cycle of a container under test. It knows no test framework; each framework has a thin adapter on it. */
@NullMarked
package io.beanpot.internal.harness;

import org.jspecify.annotations.NullMarked;
