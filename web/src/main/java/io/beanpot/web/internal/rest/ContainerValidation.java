package io.beanpot.web.internal.rest;

import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.web.internal.http.Exchanges;
import io.beanpot.web.internal.servlet.ServerClasses;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ValidatorFactory;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.Feature;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.ext.ContextResolver;
import jakarta.ws.rs.ext.Providers;
import java.lang.annotation.Annotation;
import java.util.stream.Collectors;
import org.glassfish.hk2.utilities.binding.AbstractBinder;
import org.glassfish.jersey.InjectionManagerProvider;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.server.validation.ValidationConfig;

/** Has Jersey validate with the container's factory, whose constraint validators are injected for each run. */
final class ContainerValidation implements Feature {
    private final ValidatorFactory factory;

    ContainerValidation(Namespace names) {
        this.factory = (ValidatorFactory)
                names.find("java:comp/ValidatorFactory").orElseThrow().get();
    }

    @Override
    public boolean configure(FeatureContext context) {
        context.register(new Settings(factory));
        context.register(new Report(InjectionManagerProvider.getInjectionManager(context)));
        context.register(new AbstractBinder() {
            @Override
            protected void configure() {
                bind(factory).to(ValidatorFactory.class).ranked(1);
            }
        });
        return true;
    }

    record Settings(ValidatorFactory factory) implements ContextResolver<ValidationConfig> {
        @Override
        public ValidationConfig getContext(Class<?> type) {
            return new ValidationConfig().constraintValidatorFactory(factory.getConstraintValidatorFactory());
        }
    }

    /**
     * Lists the violations in a status 400 that the application has left to Jersey. Jersey's own list would show the rejected
     * values, and cannot be written as XML.
     */
    record Report(InjectionManager injections) implements ContainerResponseFilter {
        @Override
        public void filter(ContainerRequestContext request, ContainerResponseContext response) {
            if (response.getStatus() == HttpServletResponse.SC_BAD_REQUEST
                    && !response.hasEntity()
                    && request.getProperty(Exchanges.FAILURE) instanceof ConstraintViolationException invalid
                    && ServerClasses.isOfRest(injections
                            .getInstance(Providers.class)
                            .getExceptionMapper(ConstraintViolationException.class)
                            .getClass()
                            .getName())) {
                String lines = invalid.getConstraintViolations().stream()
                        .map(violation -> violation.getPropertyPath() + ": " + violation.getMessage() + "\n")
                        .sorted()
                        .collect(Collectors.joining());
                response.setEntity(lines, new Annotation[0], MediaType.TEXT_PLAIN_TYPE.withCharset("UTF-8"));
            }
        }
    }
}
