package io.beanpot.internal.core.naming.java;

import io.beanpot.internal.core.naming.ContainerContextFactory;
import java.util.Hashtable;
import javax.naming.Context;
import javax.naming.Name;
import javax.naming.NamingException;
import javax.naming.spi.ObjectFactory;
import org.jspecify.annotations.Nullable;

/** Serves the {@code java:} names, whatever the application's initial context factory is. */
public final class javaURLContextFactory extends ContainerContextFactory implements ObjectFactory {

    @Override
    @SuppressWarnings("BanJNDI") // The container's own names, in this JVM.
    public Object getObjectInstance(
            @Nullable Object url, @Nullable Name name, @Nullable Context parent, @Nullable Hashtable<?, ?> environment)
            throws NamingException {
        Context context = getInitialContext(environment);
        return url instanceof String text ? context.lookup(text) : context;
    }
}
