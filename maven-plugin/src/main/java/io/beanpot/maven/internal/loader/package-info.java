/** The two class loaders of a test JVM: one for the libraries, which stays, and one for each round's project classes. */
@NullMarked
package io.beanpot.maven.internal.loader;

import org.jspecify.annotations.NullMarked;
