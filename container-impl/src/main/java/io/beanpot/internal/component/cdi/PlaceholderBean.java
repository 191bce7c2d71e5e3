package io.beanpot.internal.component.cdi;

import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.support.inject.InjectionKey;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.spi.Prioritized;
import jakarta.inject.Named;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.Set;

/**
 * The bean for a replacement of something that the application lacks. Weld cannot remove a bean, so one that is out of use
 * has no types, and is then found by nothing.
 */
final class PlaceholderBean extends SyntheticBean implements Prioritized {
    private volatile Set<Type> types = Set.of();

    PlaceholderBean(InjectionKey key, Replacements replacements) {
        super(key, replacements);
    }

    void setTypes(Set<Type> types) {
        this.types = types;
    }

    @Override
    public Set<Type> getTypes() {
        return types;
    }

    @Override
    public Set<Annotation> getQualifiers() {
        Set<Annotation> qualifiers = new HashSet<>(key.qualifiers());
        if (qualifiers.stream().allMatch(Named.class::isInstance)) {
            qualifiers.add(Default.Literal.INSTANCE);
        }
        qualifiers.add(Any.Literal.INSTANCE);
        return qualifiers;
    }

    @Override
    public Object create(CreationalContext<Object> context) {
        return replacements.valueOf(key);
    }

    @Override
    public boolean isAlternative() {
        return true;
    }

    @Override
    public int getPriority() {
        return Integer.MAX_VALUE;
    }

    @Override
    public String toString() {
        return "The replacement of " + key;
    }
}
