package io.beanpot.test.internal.entities;

import org.jspecify.annotations.Nullable;

/** A value that puts a column to the test, and how a report calls it. */
record Probe(String label, @Nullable Object value) {}
