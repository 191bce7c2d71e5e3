/** The standard entry point, {@code EJBContainer.createEJBContainer}: Enterprise Beans 4.0, chapter 18. */
@NullMarked
package io.beanpot.internal.entry.embeddable;

import org.jspecify.annotations.NullMarked;
