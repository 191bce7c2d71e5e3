package io.beanpot.internal.core.server;

import io.beanpot.internal.security.Caller;
import java.lang.reflect.Method;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the {@code SecurityContext} of Jakarta Security, and that of Jakarta REST, say about the caller. They are known by
 * name, as an application may have neither API.
 */
final class SecurityContexts {

    private static final Set<String> TYPES =
            Set.of("jakarta.security.enterprise.SecurityContext", "jakarta.ws.rs.core.SecurityContext");

    /** The other methods are about an HTTP request. */
    private static final Set<String> ABOUT_THE_CALLER = Set.of(
            "getCallerPrincipal",
            "getUserPrincipal",
            "isCallerInRole",
            "isUserInRole",
            "getPrincipalsByType",
            "getAllDeclaredCallerRoles");

    private SecurityContexts() {}

    static boolean answers(Method method) {
        return TYPES.contains(method.getDeclaringClass().getName()) && ABOUT_THE_CALLER.contains(method.getName());
    }

    static @Nullable Object answer(Method method, @Nullable Object[] arguments, Caller caller) {
        return switch (method.getName()) {
            case "isCallerInRole", "isUserInRole" -> arguments[0] instanceof String role && caller.isInRole(role);
            case "getAllDeclaredCallerRoles" -> caller.roles();
            case "getPrincipalsByType" ->
                caller.authenticated() && arguments[0] instanceof Class<?> type && type.isInstance(caller)
                        ? Set.of(caller)
                        : Set.of();
            default -> caller.authenticated() ? caller : null;
        };
    }
}
