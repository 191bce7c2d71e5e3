/** A persistence unit's mapping as plain records, free of any provider's types. Test data is generated and checked from it. */
@NullMarked
package io.beanpot.internal.support.mapping;

import org.jspecify.annotations.NullMarked;
