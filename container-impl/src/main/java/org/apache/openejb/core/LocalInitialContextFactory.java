package org.apache.openejb.core;

import io.beanpot.naming.EmbeddedContextFactory;

/** {@link EmbeddedContextFactory}, under the newer of OpenEJB's names for its local factory. */
public final class LocalInitialContextFactory extends EmbeddedContextFactory {
    /** For JNDI, which makes the factory that a property names. */
    public LocalInitialContextFactory() {}
}
