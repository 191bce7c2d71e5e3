/** Runs a persistence unit on EclipseLink, which the project has added to its class path. */
@NullMarked
package io.beanpot.internal.subsystem.persistence.eclipselink;

import org.jspecify.annotations.NullMarked;
