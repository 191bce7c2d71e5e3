package io.beanpot.internal.component.cdi;

import io.beanpot.internal.core.replace.Dependency;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.support.inject.InjectionKey;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.spi.InjectionPoint;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jboss.weld.injection.CurrentInjectionPoint;
import org.jboss.weld.manager.BeanManagerImpl;

/**
 * A bean for an object that the container supplies for one type and set of qualifiers. It gives each injection point its
 * replacement, or else what its source makes for it.
 */
public final class SuppliedBean extends SyntheticBean {

    /** Where the objects come from. */
    public interface Source {

        /**
         * Makes the object for one injection point.
         *
         * @param forBean whether a bean of the application asks, and not a test or a look-up
         */
        Object make(Dependency dependency, boolean forBean);

        /** The names by which a replacement can choose it. Without any, each injection point names it. */
        default List<String> names() {
            return List.of();
        }

        /** Is called before the start for each injection point that needs it. */
        default void prepare() {}

        /** Whether its objects work, so that a spy can wrap one. */
        default boolean isReal() {
            return true;
        }
    }

    final Source source;
    private final BeanManagerImpl manager;

    SuppliedBean(InjectionKey key, Source source, Replacements replacements, BeanManagerImpl manager) {
        super(key, replacements);
        this.source = source;
        this.manager = manager;
    }

    /** Not {@code Object} too, so that an application that lists all its beans does not meet it. */
    @Override
    public Set<Type> getTypes() {
        return Set.of(key.type());
    }

    @Override
    public Set<Annotation> getQualifiers() {
        Set<Annotation> qualifiers = new HashSet<>(key.qualifiers());
        qualifiers.add(Any.Literal.INSTANCE);
        if (key.qualifiers().isEmpty()) {
            qualifiers.add(Default.Literal.INSTANCE);
        }
        return qualifiers;
    }

    @Override
    public Object create(CreationalContext<Object> context) {
        Optional<InjectionPoint> point = Optional.ofNullable(
                        manager.getServices().get(CurrentInjectionPoint.class).peek())
                .filter(current -> current.getMember() != null);
        Dependency asked = point.map(InjectionPoints::dependencyOf).orElseGet(this::withoutInjectionPoint);
        Dependency dependency =
                source.names().isEmpty() ? asked : new Dependency(asked.wanted(), source.names(), asked.place());
        return replacements
                .of(dependency)
                .orElseGet(() -> source.make(
                        dependency, point.map(InjectionPoint::getBean).isPresent()));
    }

    Dependency withoutInjectionPoint() {
        return new Dependency(key, source.names(), "a look-up");
    }

    @Override
    public boolean isAlternative() {
        return false;
    }

    @Override
    public String toString() {
        return "The container's " + key;
    }
}
