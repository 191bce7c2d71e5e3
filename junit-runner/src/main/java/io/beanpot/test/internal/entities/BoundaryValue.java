package io.beanpot.test.internal.entities;

import org.jspecify.annotations.Nullable;

/** A value at the limit of what an attribute allows, and what a report calls it. */
record BoundaryValue(String label, @Nullable Object value) {}
