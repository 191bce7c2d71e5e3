/** Reads the text and XML files of an application, however they were saved, and keeps track of their lines. */
@NullMarked
package io.beanpot.internal.support.file;

import org.jspecify.annotations.NullMarked;
