/** Brings the project's class folders up to date with Maven's own plugins, as {@code mvn test} would. */
@NullMarked
package io.beanpot.maven.internal.build;

import org.jspecify.annotations.NullMarked;
