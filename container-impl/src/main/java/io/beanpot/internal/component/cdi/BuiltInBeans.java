package io.beanpot.internal.component.cdi;

import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.support.inject.InjectionKey;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.inject.spi.PassivationCapable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jboss.weld.bootstrap.event.WeldAfterBeanDiscovery;
import org.jboss.weld.manager.BeanManagerImpl;

/** The CDI extension that adds the beans which the container and its subsystems offer. */
class BuiltInBeans implements Extension {
    private final List<BuiltInBean<?>> beans;

    private final Map<InjectionKey, SuppliedBean.Source> supplied;
    private final Replacements replacements;

    BuiltInBeans(ContainerBeans offered, Replacements replacements) {
        this.supplied = offered.supplied();
        this.beans = offered.builtIn();
        this.replacements = replacements;
    }

    Optional<BuiltInBean<?>> definitionOf(Bean<?> bean) {
        return beans.stream()
                .filter(own -> bean instanceof PassivationCapable known
                        && known.getId().equals(idOf(own)))
                .findFirst();
    }

    void add(@Observes @Priority(Integer.MAX_VALUE) WeldAfterBeanDiscovery discovery, BeanManager manager) {
        for (BuiltInBean<?> bean : beans) {

            Set<Bean<?>> present = manager.getBeans(bean.type());
            if (present.stream().allMatch(BuiltInBeans::isSuperseded)) {
                discovery
                        .addBean()
                        .alternative(!present.isEmpty())
                        .priority(0)
                        .id(idOf(bean))
                        .types(bean.type(), Object.class)
                        .produceWith(lookup -> produce(bean, lookup));
            }
        }
        discovery
                .addBean()
                .id(RequestResources.class.getName())
                .types(RequestResources.class)
                .scope(RequestScoped.class)
                .<RequestResources>createWith(context -> new RequestResources())
                .destroyWith((resources, context) -> resources.release());
    }

    /** Adds the supplied beans that neither the application nor an extension has defined. */
    void addSupplied(BeanManagerImpl manager) {
        supplied.forEach((key, source) -> {
            if (InjectionPoints.beansFor(key, manager).isEmpty()) {
                WeldInternals.addBean(new SuppliedBean(key, source, replacements, manager), manager);
            }
        });
    }

    private Object produce(BuiltInBean<?> bean, Instance<Object> lookup) {
        return replacements.ofResource(bean.type(), bean.type(), List.of()).orElseGet(() -> {
            InjectionPoint point = lookup.select(InjectionPoint.class).get();
            return bean.producer().apply(Optional.ofNullable(point).map(InjectionPoint::getAnnotated));
        });
    }

    /** Narayana's own beans do not survive passivation, and those of Weld for servlets cannot be replaced. */
    private static boolean isSuperseded(Bean<?> bean) {
        return bean.getBeanClass().getName().startsWith(Extensions.NARAYANA)
                || bean.toString().contains(Extensions.NARAYANA)
                || bean.getClass().getName().startsWith("org.jboss.weld.module.web.");
    }

    private static String idOf(BuiltInBean<?> bean) {
        return BuiltInBeans.class.getName() + ":" + bean.type().getName();
    }
}
