package io.beanpot.internal.subsystem;

import java.net.URI;

/** A subsystem that serves the application over HTTP. */
public interface HttpService extends Subsystem {
    /** Opens the port unless it is open. */
    URI baseUri();
}
