/** The rules that a server holds an application to. Each finding names the place, the rule and the fix. */
@NullMarked
package io.beanpot.internal.application.validate;

import org.jspecify.annotations.NullMarked;
