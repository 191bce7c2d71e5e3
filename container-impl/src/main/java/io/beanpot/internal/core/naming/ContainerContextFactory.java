package io.beanpot.internal.core.naming;

import java.util.Hashtable;
import javax.naming.Context;
import javax.naming.NoInitialContextException;
import javax.naming.spi.InitialContextFactory;
import org.jspecify.annotations.Nullable;

/** Gives {@code new InitialContext()} a context that follows the calling thread from bean to bean. */
public class ContainerContextFactory implements InitialContextFactory {

    @Override
    public Context getInitialContext(@Nullable Hashtable<?, ?> environment) {
        return context(() -> {});
    }

    /** The same, with something to do when it is closed. */
    public static Context context(AutoCloseable ending) {
        return new NamingContext(
                () -> CurrentNamespace.get()
                        .orElseThrow(() -> new NoInitialContextException("No Beanpot container is running")),
                "",
                ending);
    }
}
