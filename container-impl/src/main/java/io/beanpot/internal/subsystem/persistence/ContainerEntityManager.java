package io.beanpot.internal.subsystem.persistence;

import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.serial.ContainerObject;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Handles the calls of an injected entity manager. It refuses those that only the container may make, and passes on the rest. */
final class ContainerEntityManager implements InvocationHandler, ContainerObject {

    /** Runs a call on the persistence context that it belongs to. */
    interface Scope {
        @Nullable
        Object call(Method method, @Nullable Object[] arguments) throws Exception;
    }

    private final ManagedUnit unit;
    private final Scope scope;

    private ContainerEntityManager(ManagedUnit unit, Scope scope) {
        this.unit = unit;
        this.scope = scope;
    }

    /** @param type {@code EntityManager}, or Hibernate's subtype of it */
    static <T> T create(Class<T> type, ManagedUnit unit, Scope scope) {
        return Proxies.create(type, new ContainerEntityManager(unit, scope));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws Exception {
        return switch (method.getName()) {
            case "equals", "hashCode", "toString" -> Proxies.answerObjectMethod(this, method, arguments);
            case "close", "getTransaction" ->
                throw new IllegalStateException(
                        method.getName() + " is not allowed on a container-managed entity manager");
            default -> scope.call(method, Proxies.arguments(arguments));
        };
    }

    @Override
    public String toString() {
        return "Entity manager of " + unit;
    }
}
