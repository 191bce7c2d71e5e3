/** The contract between the container and its optional services. Each package below implements it for one service. */
@NullMarked
package io.beanpot.internal.subsystem;

import org.jspecify.annotations.NullMarked;
