/**
 * Makes valid entities from their mapping and their Bean Validation constraints, and uses them to check that mapping
 * against the database.
 */
@org.jspecify.annotations.NullMarked
package io.beanpot.test.internal.entities;
