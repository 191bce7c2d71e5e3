package io.beanpot.internal.component.cdi;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toUnmodifiableSet;

import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.support.inject.InjectionKey;
import jakarta.enterprise.inject.spi.InjectionPoint;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.resolution.BeanTypeAssignabilityRules;
import org.jboss.weld.util.reflection.HierarchyDiscovery;
import org.jboss.weld.util.reflection.Reflections;

/** Adds CDI beans for the replacements of what has no bean, or has an extension's bean that cannot be replaced in place. */
final class PlaceholderBeans {
    private final BeanManagerImpl manager;
    private final Replacements replacements;
    private final Map<InjectionKey, PlaceholderBean> beans = new ConcurrentHashMap<>();

    PlaceholderBeans(BeanManagerImpl manager, Replacements replacements) {
        this.manager = manager;
        this.replacements = replacements;
    }

    /** Adds a bean for an injection point that has none, if a test is known to supply it. */
    boolean supply(InjectionPoint point) {
        InjectionKey missing = InjectionKey.of(point.getType(), point.getQualifiers());
        Optional<InjectionKey> placeholder = replacements.placeholderFor(missing, target -> fits(target, missing));
        placeholder.ifPresent(this::show);
        return placeholder.isPresent();
    }

    /** Whether {@link #supply} would, during the boot. */
    boolean wouldSupply(InjectionKey missing, List<InjectionKey> replaced) {
        return replacements.isAutomatic(missing) || replaced.stream().anyMatch(target -> fits(target, missing));
    }

    /** Makes a target a bean: of its type, and of each supertype that has none. */
    void show(InjectionKey target) {
        Set<Type> types = typesOf(target).stream()
                .filter(type -> type.equals(target.type()) || type == Object.class || isWithoutBean(type, target))
                .collect(toUnmodifiableSet());
        beans.computeIfAbsent(target, this::add).setTypes(types);
        manager.getBeanResolver().clear();
    }

    void hide(InjectionKey target) {
        requireNonNull(beans.get(target)).setTypes(Set.of());
        manager.getBeanResolver().clear();
    }

    static Set<Type> typesOf(InjectionKey target) {
        return new HierarchyDiscovery(target.type())
                .getTypeClosure().stream()
                        // Weld gives a generic class that is used raw its type variables, and those match no injection
                        // point.
                        .map(type -> org.jboss.weld.util.Types.containsTypeVariable(type)
                                ? Reflections.<Object>getRawType(type)
                                : type)
                        .collect(toUnmodifiableSet());
    }

    private static boolean fits(InjectionKey target, InjectionKey missing) {
        return target.name().isEmpty()
                && target.qualifiers().equals(missing.qualifiers())
                && BeanTypeAssignabilityRules.instance().matches(missing.type(), typesOf(target));
    }

    private boolean isWithoutBean(Type type, InjectionKey target) {
        return manager.getBeans(type, target.qualifierArray()).stream()
                .allMatch(bean -> bean.equals(beans.get(target)));
    }

    private PlaceholderBean add(InjectionKey target) {
        PlaceholderBean bean = new PlaceholderBean(target, replacements);
        WeldInternals.addBean(bean, manager);
        return bean;
    }
}
