/** The services that every application runs on. They know nothing of enterprise beans or of any subsystem. */
@NullMarked
package io.beanpot.internal.core;

import org.jspecify.annotations.NullMarked;
