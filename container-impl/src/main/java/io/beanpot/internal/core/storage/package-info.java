/** The folder in which a container keeps what must outlive it. Its layout is a promise to later releases. */
@NullMarked
package io.beanpot.internal.core.storage;

import org.jspecify.annotations.NullMarked;
