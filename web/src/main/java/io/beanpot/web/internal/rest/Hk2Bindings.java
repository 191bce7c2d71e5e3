package io.beanpot.web.internal.rest;

import java.lang.reflect.Type;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.glassfish.hk2.api.Factory;
import org.glassfish.hk2.utilities.binding.AbstractBinder;
import org.glassfish.hk2.utilities.binding.ServiceBindingBuilder;
import org.glassfish.jersey.internal.inject.CustomAnnotationLiteral;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.process.internal.RequestScoped;

/** Binds objects in Jersey's injector through the API of HK2, as Jersey's own differs between its versions. */
record Hk2Bindings(InjectionManager injections) {
    /** The supplier is asked for each use. */
    void bind(Class<?> type, Supplier<Object> instances) {
        add(instances, binding -> binding.to((Type) type));
    }

    void bindPerRequest(Class<?> type, Supplier<Object> instances) {
        add(instances, binding -> binding.to((Type) type).in(RequestScoped.class));
    }

    /** As one of the application's, which come before Jersey's own. A priority that is not positive is none. */
    void bindProvider(Class<?> type, Object provider, Set<Class<?>> contracts, int priority) {
        add(() -> provider, binding -> {
            binding.to((Type) type).qualifiedBy(CustomAnnotationLiteral.INSTANCE);
            contracts.forEach(contract -> binding.to((Type) contract));
            if (priority > 0) {
                binding.ranked(priority);
            }
        });
    }

    private void add(Supplier<Object> instances, Consumer<ServiceBindingBuilder<Object>> details) {
        injections.register(new AbstractBinder() {
            @Override
            protected void configure() {
                details.accept(bindFactory(new Factory<Object>() {
                    @Override
                    public Object provide() {
                        return instances.get();
                    }

                    @Override
                    public void dispose(Object instance) {}
                }));
            }
        });
    }
}
