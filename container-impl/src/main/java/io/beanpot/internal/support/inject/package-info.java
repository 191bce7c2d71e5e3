/** How injection points and resources are told apart: by type, qualifiers and name. */
@NullMarked
package io.beanpot.internal.support.inject;

import org.jspecify.annotations.NullMarked;
