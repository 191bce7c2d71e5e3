/** Jakarta Messaging, on an ActiveMQ broker inside the JVM. No other package sees that library. */
@NullMarked
package io.beanpot.internal.subsystem.messaging;

import org.jspecify.annotations.NullMarked;
