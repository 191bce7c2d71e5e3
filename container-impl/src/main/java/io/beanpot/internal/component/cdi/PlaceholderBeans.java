package io.beanpot.internal.component.cdi;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toUnmodifiableSet;

import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.support.inject.InjectionKey;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.resolution.BeanTypeAssignabilityRules;
import org.jboss.weld.util.Types;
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
    boolean supply(InjectionKey missing) {
        Optional<InjectionKey> placeholder = replacements.placeholderFor(missing, key -> fits(key, missing));
        placeholder.ifPresent(this::show);
        return placeholder.isPresent();
    }

    /** Whether {@link #supply} would, during the boot. */
    boolean wouldSupply(InjectionKey missing, List<InjectionKey> replaced) {
        return replacements.isAutomatic(missing) || replaced.stream().anyMatch(key -> fits(key, missing));
    }

    /** Gives a key a bean: of its type, and of each supertype that has none. */
    void show(InjectionKey key) {
        Set<Type> types = typesOf(key).stream()
                .filter(type -> type.equals(key.type()) || type == Object.class || isWithoutBean(type, key))
                .collect(toUnmodifiableSet());
        beans.computeIfAbsent(key, this::add).setTypes(types);
        manager.getBeanResolver().clear();
    }

    void hide(InjectionKey key) {
        requireNonNull(beans.get(key)).setTypes(Set.of());
        manager.getBeanResolver().clear();
    }

    static Set<Type> typesOf(InjectionKey key) {
        // Weld gives a generic class that is used raw its type variables, and those match no injection point.
        return new HierarchyDiscovery(key.type())
                .getTypeClosure().stream()
                        .map(type -> Types.containsTypeVariable(type) ? Reflections.<Object>getRawType(type) : type)
                        .collect(toUnmodifiableSet());
    }

    private static boolean fits(InjectionKey key, InjectionKey missing) {
        return key.name().isEmpty()
                && key.qualifiers().equals(missing.qualifiers())
                && BeanTypeAssignabilityRules.instance().matches(missing.type(), typesOf(key));
    }

    private boolean isWithoutBean(Type type, InjectionKey key) {
        return manager.getBeans(type, key.qualifierArray()).stream().allMatch(bean -> bean.equals(beans.get(key)));
    }

    private PlaceholderBean add(InjectionKey key) {
        PlaceholderBean bean = new PlaceholderBean(key, replacements);
        WeldInternals.addBean(bean, manager);
        return bean;
    }
}
