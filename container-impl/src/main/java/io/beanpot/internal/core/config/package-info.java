/** The configuration keys, and the layers of files, environment, system properties and code that set them. */
@NullMarked
package io.beanpot.internal.core.config;

import org.jspecify.annotations.NullMarked;
