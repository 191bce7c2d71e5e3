/** The generations of the platform, and which of them this build of Beanpot is for. */
@NullMarked
package io.beanpot.internal.support.platform;

import org.jspecify.annotations.NullMarked;
