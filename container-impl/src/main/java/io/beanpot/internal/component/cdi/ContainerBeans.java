package io.beanpot.internal.component.cdi;

import io.beanpot.internal.support.inject.InjectionKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What the container and its subsystems add to CDI. A bean of the application's wins over any of their beans.
 *
 * @param components the classes that are injected without being beans, as servlets are. The boot checks them like beans.
 * @param injectors each sees every object that CDI has injected, before its {@code @PostConstruct}
 */
public record ContainerBeans(
        List<BuiltInBean<?>> builtIn,
        Map<InjectionKey, SuppliedBean.Source> supplied,
        Set<Class<?>> components,
        List<Consumer<Object>> injectors) {
    public ContainerBeans() {
        this(new ArrayList<>(), new HashMap<>(), new LinkedHashSet<>(), new ArrayList<>());
    }

    public <T> void add(Class<T> type, Supplier<T> supplier) {
        builtIn.add(new BuiltInBean<>(type, injectionPoint -> supplier.get()));
    }
}
