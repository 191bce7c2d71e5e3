/**
 * The life cycle of container tests, which knows no test framework. An adapter holds a {@code TestClass} for each class
 * and a {@code TestRun} for each test, and runs the user's methods through them.
 */
@NullMarked
package io.beanpot.test.internal.harness;

import org.jspecify.annotations.NullMarked;
