/** The running beans: their proxies, their contexts, and the way in which each kind keeps its instances. */
@NullMarked
package io.beanpot.internal.component.bean;

import org.jspecify.annotations.NullMarked;
