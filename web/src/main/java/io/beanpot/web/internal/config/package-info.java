/** What Beanpot adds to SmallRye's MicroProfile Config: a configuration for each container, and two sources. */
@NullMarked
package io.beanpot.web.internal.config;

import org.jspecify.annotations.NullMarked;
