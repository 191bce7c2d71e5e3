/** JTA, on Narayana. No other package sees that library. */
@NullMarked
package io.beanpot.internal.core.transaction;

import org.jspecify.annotations.NullMarked;
