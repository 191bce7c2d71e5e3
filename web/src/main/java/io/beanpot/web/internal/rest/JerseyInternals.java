package io.beanpot.web.internal.rest;

import io.beanpot.ContainerException;
import io.beanpot.internal.support.reflect.Members;
import java.util.concurrent.Executor;

/** All reflection into Jersey, which may have to change with its version. */
final class JerseyInternals {
    private JerseyInternals() {}

    /** A singleton may make its broadcaster at the start, long before Jersey does. */
    static Object newSse(Executor threads) {
        try {
            Class<?> type = Class.forName("org.glassfish.jersey.media.sse.internal.JerseySse");
            Object sse = Members.accessible(type.getDeclaredConstructor()).newInstance();
            Members.write(Members.field(type, "executorService"), sse, BackgroundThreads.serviceOn(threads));
            return sse;
        } catch (ReflectiveOperationException e) {
            throw new ContainerException("Cannot make an Sse with this version of Jersey", e);
        }
    }
}
