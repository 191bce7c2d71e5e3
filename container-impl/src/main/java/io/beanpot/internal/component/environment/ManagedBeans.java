package io.beanpot.internal.component.environment;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.EjbModule;
import io.beanpot.internal.application.model.ManagedBean;
import io.beanpot.internal.application.model.Reference;
import io.beanpot.internal.core.naming.Binding;
import io.beanpot.internal.support.problem.Problem;
import java.util.Optional;
import java.util.function.Function;

/** Gives each look-up of a {@link ManagedBean}, and each {@code @Resource} of its type, what CDI would inject. */
public record ManagedBeans(Application application, Function<Class<?>, Optional<?>> cdi) implements ResourceFactory {
    /** Binds those that have a name: Managed Beans 1.0, MB.2.1.2. */
    public void bind(Namespaces namespaces) {
        for (EjbModule module : application.modules()) {
            for (ManagedBean bean : module.managedBeans()) {
                if (!bean.name().isEmpty()) {
                    namespaces.ofModule(module.location()).bind("java:module/" + bean.name(), binding(bean));
                    module.names()
                            .forEach(name ->
                                    namespaces.root().bind("java:app/" + name + "/" + bean.name(), binding(bean)));
                }
            }
        }
    }

    @Override
    public Optional<Binding> resolve(Reference reference, ReferenceSite site) {
        return application.modules().stream()
                .flatMap(module -> module.managedBeans().stream())
                .filter(bean -> reference.target() instanceof Reference.Resource && bean.type() == reference.type())
                .findFirst()
                .map(this::binding);
    }

    private Binding binding(ManagedBean bean) {
        return new Binding(
                bean.type(),
                () -> cdi.apply(bean.type())
                        .orElseThrow(
                                () -> new Problem(
                                        bean.type().getName(),
                                        "Beanpot runs a @ManagedBean on CDI, and CDI does not take this class for a bean. Look at its module's beans.xml.")));
    }
}
