/** The program in a test JVM. It runs test classes on the JUnit Platform, one for each request. */
@NullMarked
package io.beanpot.maven.internal.worker;

import org.jspecify.annotations.NullMarked;
