/** Runs a persistence unit on Hibernate, and reads its mapping. */
@NullMarked
package io.beanpot.internal.subsystem.persistence.hibernate;

import org.jspecify.annotations.NullMarked;
