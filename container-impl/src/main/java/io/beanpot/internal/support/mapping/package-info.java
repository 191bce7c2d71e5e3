/** What a persistence unit maps to what, in no library's terms. Test data is made and checked from it. */
@NullMarked
package io.beanpot.internal.support.mapping;

import org.jspecify.annotations.NullMarked;
