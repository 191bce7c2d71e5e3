/**
 * Data sources: Agroal pools whose connections take part in the current transaction, over H2 unless told otherwise.
 */
@NullMarked
package io.beanpot.internal.subsystem.jdbc;

import org.jspecify.annotations.NullMarked;
