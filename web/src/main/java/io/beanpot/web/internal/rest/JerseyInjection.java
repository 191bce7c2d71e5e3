package io.beanpot.web.internal.rest;

import io.beanpot.internal.component.cdi.Components.Component;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceUnit;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Optional;
import org.glassfish.hk2.api.Injectee;
import org.glassfish.hk2.api.InjectionResolver;
import org.glassfish.hk2.api.MultiException;
import org.glassfish.hk2.api.ServiceHandle;
import org.glassfish.hk2.api.ServiceLocator;
import org.glassfish.hk2.utilities.AbstractActiveDescriptor;
import org.glassfish.hk2.utilities.BuilderHelper;
import org.glassfish.hk2.utilities.ServiceLocatorUtilities;
import org.glassfish.hk2.utilities.reflection.ParameterizedTypeImpl;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.jspecify.annotations.Nullable;

/**
 * Lets Jersey's injector, HK2, inject the container's beans and resources into what Jersey makes itself: features, bean
 * parameters, and classes whose constructor takes something of the request.
 */
@Singleton
final class JerseyInjection implements InjectionResolver<Annotation> {
    private static final List<Class<? extends Annotation>> ANNOTATIONS =
            List.of(Inject.class, EJB.class, Resource.class, PersistenceContext.class, PersistenceUnit.class);

    private final Class<? extends Annotation> annotation;
    private final JerseyRuntime.Parts parts;
    private final RestComponents components;
    private final InjectionResolver<?> jerseys;

    private JerseyInjection(
            Class<? extends Annotation> annotation,
            JerseyRuntime.Parts parts,
            RestComponents components,
            InjectionResolver<?> jerseys) {
        this.annotation = annotation;
        this.parts = parts;
        this.components = components;
        this.jerseys = jerseys;
    }

    static void addTo(InjectionManager injections, JerseyRuntime.Parts parts, RestComponents components) {
        ServiceLocator locator = injections.getInstance(ServiceLocator.class);
        InjectionResolver<?> jerseys = locator.getService(InjectionResolver.class, SYSTEM_RESOLVER_NAME);
        for (Class<? extends Annotation> annotation : ANNOTATIONS) {
            AbstractActiveDescriptor<?> resolver = BuilderHelper.createConstantDescriptor(
                    new JerseyInjection(annotation, parts, components, jerseys),
                    null,
                    new ParameterizedTypeImpl(InjectionResolver.class, annotation));
            resolver.setRanking(1);
            ServiceLocatorUtilities.addOneDescriptor(locator, resolver, false);
        }
    }

    @Override
    public @Nullable Object resolve(Injectee point, ServiceHandle<?> root) {
        Optional<Component> value =
                point.getParent() instanceof Field field && parts.classes().has(field.getDeclaringClass())
                        ? parts.context().cdi().get().components().valueOf(field.getDeclaringClass(), field)
                        : Optional.empty();
        return value.isPresent() ? components.own(value.get()) : otherwise(point, root);
    }

    @Override
    public boolean isConstructorParameterIndicator() {
        return false;
    }

    @Override
    public boolean isMethodParameterIndicator() {
        return false;
    }

    private @Nullable Object otherwise(Injectee point, ServiceHandle<?> root) {
        if (annotation != Inject.class) {
            throw new Problem(
                    String.valueOf(point.getParent()),
                    "@" + annotation.getSimpleName()
                            + " has no value here. In a class that the REST runtime makes, put it on a field.");
        }
        try {
            return jerseys.resolve(point, root);
        } catch (MultiException e) {
            if (point.getParent() instanceof Field field && parts.classes().has(field.getDeclaringClass())) {
                throw new Problem(
                        Problems.placeOf(field),
                        "@Inject finds no bean for " + field.getType().getName()
                                + ", and Jersey has no binding for it. Deploy one, or give the test a mock.",
                        e);
            }
            throw e;
        }
    }
}
