/** Starts and drives the JVMs that run the tests, as the project has configured Surefire to. */
@NullMarked
package io.beanpot.maven.internal.fork;

import org.jspecify.annotations.NullMarked;
