/** The port, and what surrounds every request: its limits, its caller, its CDI scopes and its place in the trace. */
@NullMarked
package io.beanpot.web.internal.http;

import org.jspecify.annotations.NullMarked;
