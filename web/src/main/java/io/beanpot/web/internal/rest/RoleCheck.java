package io.beanpot.web.internal.rest;

import io.beanpot.internal.application.model.BusinessMethod;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.Permission;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.reflect.Hierarchy;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.ForbiddenException;
import jakarta.ws.rs.NotAuthorizedException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.glassfish.jersey.server.ExtendedUriInfo;
import org.glassfish.jersey.server.model.Invocable;
import org.glassfish.jersey.server.model.ResourceMethod;

/**
 * Enforces {@code @RolesAllowed} and {@code @DenyAll} before a request's body is read. It asks the request's security context,
 * which a filter of the application's may have set.
 */
final class RoleCheck implements ContainerRequestFilter {
    private record Call(Class<?> resource, Method method) {}

    private final JerseyRuntime.Parts parts;
    private final Map<Call, Permission> permissions = new ConcurrentHashMap<>();

    RoleCheck(JerseyRuntime.Parts parts) {
        this.parts = parts;
    }

    @Override
    public void filter(ContainerRequestContext request) {
        ExtendedUriInfo matched = (ExtendedUriInfo) request.getUriInfo();
        // What stands on a locator's class does not reach the sub-resource on servers either.
        matched.getMatchedResourceLocators().stream()
                .map(ResourceMethod::getInvocable)
                .forEach(locator -> check(
                        locator.getHandlingMethod(),
                        Stream.of(locator.getHandlingMethod(), locator.getDefinitionMethod())
                                .flatMap(method -> declaredOn(method).stream())
                                .findFirst()
                                .orElse(Permission.EVERYONE),
                        request.getSecurityContext()));
        if (matched.getMatchedResourceMethod() != null) {
            Invocable invocable = matched.getMatchedResourceMethod().getInvocable();
            Call call = new Call(invocable.getHandler().getHandlerClass(), invocable.getHandlingMethod());
            check(call.method(), permissions.computeIfAbsent(call, this::permissionOf), request.getSecurityContext());
        }
    }

    /** 401 for a caller who has yet to sign on, and else 403. The reason is for the trace, and not sent. */
    WebApplicationException refusal(SecurityContext caller, String reason) {
        return caller.getUserPrincipal() == null
                ? new NotAuthorizedException(
                        reason,
                        Response.status(Response.Status.UNAUTHORIZED)
                                .header(
                                        HttpHeaders.WWW_AUTHENTICATE,
                                        parts.challenge().get())
                                .build())
                : new ForbiddenException(reason);
    }

    private void check(Method method, Permission permission, SecurityContext caller) {
        if (permission.equals(Permission.NOBODY)) {
            throw new ForbiddenException("Nobody may call " + Problems.placeOf(method));
        } else if (!permission.unchecked()
                && permission.roles().stream()
                        .noneMatch(role -> caller.isUserInRole(role)
                                || (role.equals("**") && caller.getUserPrincipal() != null))) {
            throw refusal(
                    caller, Problems.placeOf(method) + " needs one of the roles " + new TreeSet<>(permission.roles()));
        }
    }

    /** What the class says, or for a session bean its descriptor too. Where that leaves a method open by default, its interfaces count. */
    private Permission permissionOf(Call call) {
        Method method = call.method();
        Hierarchy resource = new Hierarchy(call.resource());
        List<Class<?>> subclassFirst = new ArrayList<>(resource.classes());
        Collections.reverse(subclassFirst);
        Optional<Permission> ofClass = nearest(method, resource, subclassFirst);
        Optional<Permission> ofBean = parts.sessionBeanOf(call.resource()).stream()
                .flatMap(EnterpriseBean::methods)
                .filter(business -> business.implementation().equals(method)
                        || business.declared().equals(method))
                .map(BusinessMethod::permission)
                .filter(permission -> !permission.unchecked() || ofClass.isPresent())
                .findFirst();
        return ofBean.or(() -> ofClass)
                .or(() -> nearest(method, resource, resource.interfaces()))
                .orElse(Permission.EVERYONE);
    }

    /** A type that declares the method comes first, with the method's annotation before its own: Jakarta Annotations 3.0, 3.1. */
    private static Optional<Permission> nearest(Method method, Hierarchy resource, List<Class<?>> types) {
        Stream<AnnotatedElement> declaring = types.stream()
                .flatMap(type -> Stream.of(type.getDeclaredMethods())
                        .filter(other -> resource.haveSameSignature(other, method))
                        .flatMap(declaration -> Stream.of(declaration, type)));
        return Stream.concat(declaring, types.stream())
                .flatMap(element -> declaredOn(element).stream())
                .findFirst();
    }

    private static Optional<Permission> declaredOn(AnnotatedElement element) {
        if (element.isAnnotationPresent(DenyAll.class)) {
            return Optional.of(Permission.NOBODY);
        } else if (element.isAnnotationPresent(RolesAllowed.class)) {
            return Optional.of(new Permission(
                    false,
                    Set.copyOf(List.of(element.getAnnotation(RolesAllowed.class).value()))));
        }
        return Optional.of(Permission.EVERYONE).filter(any -> element.isAnnotationPresent(PermitAll.class));
    }
}
