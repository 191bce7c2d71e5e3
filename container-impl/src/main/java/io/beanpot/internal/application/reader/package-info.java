/**
 * Reads annotations and descriptors into the model. There is one reader per concern, and each asks the descriptor
 * first, the annotations second and the specification's default last.
 */
@NullMarked
package io.beanpot.internal.application.reader;

import org.jspecify.annotations.NullMarked;
