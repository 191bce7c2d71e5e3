/** Jakarta Persistence, on Hibernate. No other package sees that library. */
@NullMarked
package io.beanpot.internal.subsystem.persistence;

import org.jspecify.annotations.NullMarked;
