package io.beanpot.internal.component.cdi;

import io.beanpot.internal.support.inject.InjectionKey;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The CDI beans that the container and its subsystems offer. A bean of the application's wins over any of them. */
public record ContainerBeans(List<BuiltInBean<?>> builtIn, Map<InjectionKey, SuppliedBean.Source> supplied) {
    public <T> void add(Class<T> type, Supplier<T> supplier) {
        builtIn.add(new BuiltInBean<>(type, injectionPoint -> supplier.get()));
    }
}
