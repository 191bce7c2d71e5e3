/** The way into the container for TestNG. */
@NullMarked
package io.beanpot.testng;

import org.jspecify.annotations.NullMarked;
