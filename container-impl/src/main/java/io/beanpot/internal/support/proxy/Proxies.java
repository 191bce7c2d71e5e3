package io.beanpot.internal.support.proxy;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes proxies, and finds the handler behind one. */
public final class Proxies {
    private static final Object[] NO_ARGUMENTS = {};

    private Proxies() {}

    /** For a class, no constructor runs, and the handler gets the calls of every method that can be overridden. */
    public static <T> T create(Class<T> type, InvocationHandler handler) {
        return type.cast(
                type.isInterface()
                        ? Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler)
                        : SubclassProxy.of(type).newInstance(handler));
    }

    public static Optional<InvocationHandler> handlerOf(@Nullable Object candidate) {
        if (candidate == null) {
            return Optional.empty();
        }
        return Proxy.isProxyClass(candidate.getClass())
                ? Optional.of(Proxy.getInvocationHandler(candidate))
                : SubclassProxy.handlerOf(candidate);
    }

    /** The JDK gives a handler null for no arguments. */
    public static @Nullable Object[] arguments(@Nullable Object @Nullable [] given) {
        return given == null ? NO_ARGUMENTS : given;
    }

    /** Answers {@code equals}, {@code hashCode} or {@code toString} for a proxy whose identity is its handler's. */
    public static Object answerObjectMethod(
            InvocationHandler handler, Method method, @Nullable Object @Nullable [] arguments) {
        return switch (method.getName()) {
            case "equals" ->
                handlerOf(arguments(arguments)[0]).filter(handler::equals).isPresent();
            case "hashCode" -> handler.hashCode();
            default -> handler.toString();
        };
    }
}
