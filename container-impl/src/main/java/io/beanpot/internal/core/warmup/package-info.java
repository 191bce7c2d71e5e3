/** Shortens a JVM's first boot, most of which goes into loading classes. Nothing here changes what a container does. */
@NullMarked
package io.beanpot.internal.core.warmup;

import org.jspecify.annotations.NullMarked;
