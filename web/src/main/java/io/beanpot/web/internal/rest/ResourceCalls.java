package io.beanpot.web.internal.rest;

import io.beanpot.internal.support.reflect.Members;
import jakarta.ejb.EJBAccessException;
import jakarta.ejb.EJBException;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.ext.Providers;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.util.Objects;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.server.model.Invocable;
import org.glassfish.jersey.server.spi.internal.ResourceMethodInvocationHandlerProvider;

/** Calls resource methods, and unwraps an {@code EJBException} that the application has no mapper for: Jakarta REST 4.0, 11.2.4. */
record ResourceCalls(InjectionManager injections, RoleCheck roles) implements ResourceMethodInvocationHandlerProvider {
    @Override
    public InvocationHandler create(Invocable invocable) {
        return (resource, method, arguments) -> {
            try {
                return Members.accessible(method).invoke(resource, arguments);
            } catch (InvocationTargetException e) {
                throw e.getCause() instanceof EJBException wrapper ? new InvocationTargetException(unwrap(wrapper)) : e;
            }
        };
    }

    private Throwable unwrap(EJBException wrapper) {
        Providers providers = injections.getInstance(Providers.class);
        Object own = providers.getExceptionMapper(wrapper.getClass());
        if (own != null && !own.equals(providers.getExceptionMapper(RuntimeException.class))) {
            return wrapper;
        } else if (wrapper instanceof EJBAccessException) {
            return roles.refusal(injections.getInstance(SecurityContext.class), String.valueOf(wrapper.getMessage()));
        }
        Throwable cause = Objects.requireNonNullElse(wrapper.getCause(), wrapper);
        return wrapper.getCause() instanceof EJBException inner ? unwrap(inner) : cause;
    }
}
