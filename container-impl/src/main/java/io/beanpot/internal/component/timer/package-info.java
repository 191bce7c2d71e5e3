/** The timer service: Enterprise Beans 4.0, chapter 12. Timers live as long as their container. */
@NullMarked
package io.beanpot.internal.component.timer;

import org.jspecify.annotations.NullMarked;
