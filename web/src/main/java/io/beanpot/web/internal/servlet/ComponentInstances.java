package io.beanpot.web.internal.servlet;

import io.beanpot.internal.component.cdi.Components;
import io.beanpot.internal.component.cdi.Components.Component;
import io.beanpot.internal.support.problem.Problem;
import jakarta.servlet.AsyncListener;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.tomcat.InstanceManager;

/** Makes the servlets, filters and listeners of one context, injected as Jakarta EE 11, 5.2.5 says. */
final class ComponentInstances implements InstanceManager {
    private final WebModel model;
    private final Components components;
    private final Map<Class<?>, Supplier<?>> own;
    private final Map<Object, Component> made = Collections.synchronizedMap(new IdentityHashMap<>());

    /** @param own makes the container's own ones */
    ComponentInstances(WebModel model, Components components, Map<Class<?>, Supplier<?>> own) {
        this.model = model;
        this.components = components;
        this.own = own;
    }

    @Override
    public Object newInstance(Class<?> type) {
        Supplier<?> maker = own.get(type);
        if (maker != null) {
            return maker.get();
        } else if (!Components.isConstructible(type)) {
            throw new Problem(
                    model.placeOf(type.getName()),
                    type.getName() + " needs a constructor without parameters, or one with @Inject.");
        }
        return keep(components.create(type));
    }

    @Override
    public Object newInstance(String className) {
        return newInstance(model.load(className));
    }

    @Override
    public Object newInstance(String className, ClassLoader loader) {
        return newInstance(className);
    }

    @Override
    public void newInstance(Object instance) {
        if (!made.containsKey(instance)) {
            keep(components.adopt(instance));
        }
    }

    @Override
    public void destroyInstance(Object instance) {
        Optional.ofNullable(made.remove(instance))
                .ifPresent(component -> component.end().run());
    }

    /** Tomcat never reports the end of a request's listener. */
    private Object keep(Component component) {
        if (!(component.instance() instanceof AsyncListener)) {
            made.put(component.instance(), component);
        }
        return component.instance();
    }
}
