package io.beanpot.internal.subsystem.persistence.hibernate;

/**
 * An entity's id column, with its names as in SQL.
 *
 * @param generator Hibernate's, whose type depends on its version
 */
record GeneratedId(String table, String column, Object generator) {}
