/** Jakarta Persistence: the units, and the persistence contexts that the container manages, on any provider. */
@NullMarked
package io.beanpot.internal.subsystem.persistence;

import org.jspecify.annotations.NullMarked;
