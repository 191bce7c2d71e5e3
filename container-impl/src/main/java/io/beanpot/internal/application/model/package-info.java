/**
 * An application as immutable records, with annotations, descriptors and defaults already merged. Everything after
 * the readers works from these records alone.
 */
@NullMarked
package io.beanpot.internal.application.model;

import org.jspecify.annotations.NullMarked;
