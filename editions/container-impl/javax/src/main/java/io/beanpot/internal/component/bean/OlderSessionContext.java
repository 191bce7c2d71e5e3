package io.beanpot.internal.component.bean;

import java.util.Properties;
import javax.ejb.SessionContext;
import javax.xml.rpc.handler.MessageContext;

/** The methods that a {@code SessionContext} has only in Java EE. The deprecated ones may throw: EJB 3.2, 11.18 and 12.2.5. */
interface OlderSessionContext extends SessionContext {
    @Override
    default MessageContext getMessageContext() {
        throw new IllegalStateException("getMessageContext is only allowed in a call through a JAX-RPC endpoint");
    }

    @Override
    @Deprecated
    default Properties getEnvironment() {
        throw new UnsupportedOperationException("getEnvironment is deprecated. Look the entry up in java:comp/env.");
    }

    @Override
    @Deprecated
    @SuppressWarnings("removal") // The API's own type.
    default java.security.Identity getCallerIdentity() {
        throw new UnsupportedOperationException("getCallerIdentity is deprecated. Use getCallerPrincipal.");
    }

    @Override
    @Deprecated
    @SuppressWarnings("removal") // The API's own type.
    default boolean isCallerInRole(java.security.Identity role) {
        throw new UnsupportedOperationException("isCallerInRole(Identity) is deprecated. Pass the role's name.");
    }
}
