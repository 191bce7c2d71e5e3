package io.beanpot.web.internal.rest;

import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.core.Feature;
import jakarta.ws.rs.core.FeatureContext;
import org.glassfish.jersey.InjectionManagerProvider;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.media.multipart.MultiPartFeature;
import org.glassfish.jersey.server.spi.internal.ResourceMethodInvocationHandlerProvider;

/** What a Jakarta EE server adds to every REST application. */
record ContainerFeature(JerseyRuntime.Parts parts) implements Feature {
    @Override
    public boolean configure(FeatureContext context) {
        InjectionManager injections = InjectionManagerProvider.getInjectionManager(context);
        RoleCheck roles = new RoleCheck(parts);
        context.register(roles, Priorities.AUTHORIZATION);
        context.register(new BackgroundThreads(parts.background()));
        context.register(new RequestNotes(injections));
        new Hk2Bindings(injections)
                .bind(ResourceMethodInvocationHandlerProvider.class, () -> new ResourceCalls(injections, roles));
        if (!context.getConfiguration().isRegistered(MultiPartFeature.class)) {
            context.register(MultiPartFeature.class);
        }
        return true;
    }
}
