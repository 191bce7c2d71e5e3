package io.beanpot.web.internal.rest;

import io.beanpot.internal.core.naming.Namespace;
import jakarta.validation.ValidatorFactory;
import jakarta.ws.rs.core.Feature;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.ext.ContextResolver;
import org.glassfish.hk2.utilities.binding.AbstractBinder;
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
}
