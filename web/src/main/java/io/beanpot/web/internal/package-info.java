/** The subsystem that serves an application over HTTP. It wires the server, the servlet contexts and the REST applications together. */
@NullMarked
package io.beanpot.web.internal;

import org.jspecify.annotations.NullMarked;
