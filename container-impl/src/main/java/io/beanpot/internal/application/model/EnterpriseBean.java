package io.beanpot.internal.application.model;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.inject.spi.InterceptionType;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A session or message-driven bean.
 *
 * @param module the location of its module
 * @param mappedName a further JNDI name for a session bean, or the destination of a message-driven one
 * @param callbacks the bean class's own lifecycle and interceptor methods
 * @param references its environment, including what its interceptors refer to
 */
public record EnterpriseBean(
        String name,
        Path module,
        Class<?> beanClass,
        Optional<String> mappedName,
        BeanKind kind,
        boolean managesTransactions,
        List<View> views,
        List<Home> homes,
        Callbacks callbacks,
        Map<InterceptionType, LifecycleEvent> lifecycle,
        Timeouts timeouts,
        List<Reference> references,
        Roles roles,
        ApplicationExceptions applicationExceptions) {

    public LifecycleEvent lifecycle(InterceptionType event) {
        return requireNonNull(lifecycle.get(event));
    }

    /** The business, listener and time-out methods. */
    public Stream<BusinessMethod> methods() {
        return Stream.concat(views.stream().flatMap(view -> view.methods().stream()), timeouts.methods());
    }

    /** The interceptor classes that are bound by name; each bean instance has one instance of each. */
    public List<InterceptorClass> interceptorClasses() {
        return Stream.concat(
                        lifecycle.values().stream().flatMap(event -> event.interceptors().stream()),
                        methods().flatMap(method -> method.interceptors().stream()))
                .distinct()
                .toList();
    }

    /** The types that clients can ask for by name or by injection: business views and homes. */
    public List<Class<?>> clientTypes() {
        return Stream.<Class<?>>concat(
                        views.stream().filter(view -> view.kind().isBusiness()).map(View::type),
                        homes.stream().map(Home::type))
                .distinct()
                .toList();
    }

    /** Name and module identify a bean. Comparing or hashing all its parts would be slow and say no more. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof EnterpriseBean bean && name.equals(bean.name) && module.equals(bean.module);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
