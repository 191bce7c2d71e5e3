/** A small tea shop with a bean of each kind. It is plain Jakarta EE, and knows nothing of Beanpot. */
@NullMarked
package io.beanpot.samples.shop;

import org.jspecify.annotations.NullMarked;
