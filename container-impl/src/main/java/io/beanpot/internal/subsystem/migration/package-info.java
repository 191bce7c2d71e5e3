/** Runs the application's Flyway or Liquibase migrations. Each tool is only loaded where a key asks for it. */
@NullMarked
package io.beanpot.internal.subsystem.migration;

import org.jspecify.annotations.NullMarked;
