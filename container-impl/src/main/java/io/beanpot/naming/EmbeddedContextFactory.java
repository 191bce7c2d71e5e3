package io.beanpot.naming;

import io.beanpot.internal.entry.embeddable.InitialContexts;
import java.util.Hashtable;
import java.util.Map;
import javax.naming.Context;
import javax.naming.NamingException;
import javax.naming.spi.InitialContextFactory;
import org.jspecify.annotations.Nullable;

/**
 * An initial context factory that starts a container if none is running. Name it as {@link
 * Context#INITIAL_CONTEXT_FACTORY}; the context's other properties configure the container.
 *
 * <p>With {@link Context#SECURITY_PRINCIPAL} and {@link Context#SECURITY_CREDENTIALS}, the thread is logged in against
 * {@code users.properties} and {@code groups.properties} on the class path, until the context is closed.
 */
public class EmbeddedContextFactory implements InitialContextFactory {
    /** For JNDI, which makes the factory that a property names. */
    public EmbeddedContextFactory() {}

    @Override
    public final Context getInitialContext(@Nullable Hashtable<?, ?> environment) throws NamingException {
        return InitialContexts.open(environment == null ? Map.of() : environment);
    }
}
