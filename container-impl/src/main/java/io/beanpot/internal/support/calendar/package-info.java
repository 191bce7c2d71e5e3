/** Calendar-based schedule expressions: Enterprise Beans 4.0, 12.2.1. */
@NullMarked
package io.beanpot.internal.support.calendar;

import org.jspecify.annotations.NullMarked;
