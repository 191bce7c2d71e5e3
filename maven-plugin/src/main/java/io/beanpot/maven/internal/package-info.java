/** The goal {@code beanpot:watch}: its loop, and what it prints. Users name the goal, and none of these classes. */
@NullMarked
package io.beanpot.maven.internal;

import org.jspecify.annotations.NullMarked;
