/** Finds an application's modules on the class path and indexes their classes, without loading any of them. */
@NullMarked
package io.beanpot.internal.application.scan;

import org.jspecify.annotations.NullMarked;
