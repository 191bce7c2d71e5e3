/** Finds out which files have changed, by looking at all of them. That works alike on every file system. */
@NullMarked
package io.beanpot.maven.internal.files;

import org.jspecify.annotations.NullMarked;
