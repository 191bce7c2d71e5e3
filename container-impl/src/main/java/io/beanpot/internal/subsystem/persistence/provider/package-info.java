/** What every persistence provider is given and must do, and what is the same for all of them: the standard SPI, and
 * the rules of schema generation. */
@NullMarked
package io.beanpot.internal.subsystem.persistence.provider;

import org.jspecify.annotations.NullMarked;
