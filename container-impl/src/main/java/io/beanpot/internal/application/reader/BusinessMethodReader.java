package io.beanpot.internal.application.reader;

import static java.util.stream.Collectors.toUnmodifiableSet;

import io.beanpot.internal.application.model.BusinessMethod;
import io.beanpot.internal.application.model.BusinessMethod.Removal;
import io.beanpot.internal.application.model.Permission;
import io.beanpot.internal.application.model.ViewKind;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.AccessTimeout;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.Lock;
import jakarta.ejb.LockType;
import jakarta.ejb.Remove;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.AroundTimeout;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads what applies to a method: its transaction, permission, lock, asynchrony and removal. */
record BusinessMethodReader(BeanSource source, InterceptorReader interceptors) {

    BusinessMethod read(ViewKind view, Method declared, Method method) {
        String viewName = switch (view) {
            case NO_INTERFACE, LOCAL, LOCAL_COMPONENT -> "Local";
            case REMOTE, REMOTE_COMPONENT -> "Remote";
            case MESSAGE_LISTENER -> "MessageEndpoint";
        };
        Predicate<MethodPattern> applies = pattern -> pattern.matches(source.name(), viewName, declared, method);
        Permission permission = view == ViewKind.MESSAGE_LISTENER ? Permission.EVERYONE : permission(method, applies);
        return new BusinessMethod(
                declared,
                method,
                transaction(method, applies),
                permission,
                lock(method, applies),
                accessTimeout(method, applies),
                view.isBusiness() && isAsynchronous(method, applies),
                removal(method),
                interceptors.of(method));
    }

    BusinessMethod readTimeout(Method method) {
        Predicate<MethodPattern> applies = pattern -> pattern.matches(source.name(), "Timer", method, method);
        return new BusinessMethod(
                method,
                method,
                transaction(method, applies),
                Permission.EVERYONE,
                lock(method, applies),
                accessTimeout(method, applies),
                false,
                Removal.NEVER,
                interceptors.of(method));
    }

    /** For a method that the container implements, which only the descriptor can restrict. */
    Permission permission(String viewName, Method method) {
        return declaredPermission(pattern -> pattern.matches(source.name(), viewName, method, method))
                .orElse(Permission.EVERYONE);
    }

    /** Only singleton and stateful beans can have a transaction there, and it is never their client's (8.3.7). */
    TransactionAttributeType lifecycleTransaction(List<Method> callbacks) {
        boolean singleton = source.type() == BeanAnnotation.SINGLETON;
        if (!singleton && source.type() != BeanAnnotation.STATEFUL) {
            return TransactionAttributeType.NOT_SUPPORTED;
        }
        Optional<TransactionAttributeType> own = Optional.empty();
        Optional<TransactionAttributeType> general =
                source.onClass(TransactionAttribute.class).map(TransactionAttribute::value);
        if (!callbacks.isEmpty()) {
            Method last = callbacks.get(callbacks.size() - 1);
            Predicate<MethodPattern> applies =
                    pattern -> pattern.matches(source.name(), "LifecycleCallback", last, last);
            own = declaredTransaction(applies.and(pattern -> pattern.precedence() > 0))
                    .or(() -> source.annotations()
                            .on(last, TransactionAttribute.class)
                            .map(TransactionAttribute::value));
            general = Optional.of(transaction(last, applies));
            own.filter(attribute -> !allowedInLifecycle(attribute, singleton))
                    .ifPresent(attribute -> source.problems()
                            .tolerate(
                                    last,
                                    "a lifecycle callback runs as " + (singleton ? "REQUIRED, " : "")
                                            + "REQUIRES_NEW or NOT_SUPPORTED, not " + attribute + ".",
                                    "It runs as " + withoutCaller(attribute) + "."));
        }
        TransactionAttributeType attribute = singleton
                ? general.orElse(TransactionAttributeType.REQUIRED)
                : own.orElse(TransactionAttributeType.NOT_SUPPORTED);
        return withoutCaller(attribute);
    }

    private static TransactionAttributeType withoutCaller(TransactionAttributeType attribute) {
        return switch (attribute) {
            case REQUIRED, REQUIRES_NEW, MANDATORY -> TransactionAttributeType.REQUIRES_NEW;
            case SUPPORTS, NOT_SUPPORTED, NEVER -> TransactionAttributeType.NOT_SUPPORTED;
        };
    }

    private static boolean allowedInLifecycle(TransactionAttributeType attribute, boolean singleton) {
        return attribute == TransactionAttributeType.REQUIRES_NEW
                || attribute == TransactionAttributeType.NOT_SUPPORTED
                || (singleton && attribute == TransactionAttributeType.REQUIRED);
    }

    private TransactionAttributeType transaction(Method method, Predicate<MethodPattern> applies) {
        return declaredTransaction(applies)
                .or(() -> source.onMethodOrItsClass(method, TransactionAttribute.class)
                        .map(TransactionAttribute::value))
                .orElse(TransactionAttributeType.REQUIRED);
    }

    private Optional<TransactionAttributeType> declaredTransaction(Predicate<MethodPattern> applies) {
        return mostSpecific(source.module().assembly().children("container-transaction"), "trans-attribute", applies)
                .constant("trans-attribute", TransactionAttributeType.class);
    }

    private LockType lock(Method method, Predicate<MethodPattern> applies) {
        return mostSpecific(source.element().children("concurrent-method"), "lock", applies)
                .constant("lock", LockType.class)
                .or(() -> source.onMethodOrItsClass(method, Lock.class).map(Lock::value))
                .orElse(LockType.WRITE);
    }

    private Optional<Duration> accessTimeout(Method method, Predicate<MethodPattern> applies) {
        return TimeoutValues.of(mostSpecific(source.element().children("concurrent-method"), "access-timeout", applies)
                        .child("access-timeout"))
                .or(() -> source.onMethodOrItsClass(method, AccessTimeout.class)
                        .map(timeout -> TimeoutValues.of(timeout.value(), timeout.unit(), Problems.placeOf(method))));
    }

    private boolean isAsynchronous(Method method, Predicate<MethodPattern> applies) {
        // A class's annotation does not reach its callbacks, which a no-interface view exposes if they are public.
        if (Stream.of(AroundInvoke.class, AroundTimeout.class).anyMatch(method::isAnnotationPresent)) {
            return false;
        }
        return source.element().children("async-method").stream()
                        .map(MethodPattern::new)
                        .anyMatch(applies)
                || source.onMethodOrItsClass(method, Asynchronous.class).isPresent();
    }

    private Removal removal(Method method) {
        Optional<Boolean> annotated =
                source.annotations().on(method, Remove.class).map(Remove::retainIfException);
        return source.element().children("remove-method").stream()
                .filter(element -> new MethodPattern(element.child("bean-method")).matches(method))
                .max(Comparator.comparingInt(element -> new MethodPattern(element.child("bean-method")).precedence()))
                .map(element ->
                        element.flag("retain-if-exception").or(() -> annotated).orElse(false))
                .or(() -> annotated)
                .map(retain -> retain ? Removal.UNLESS_APPLICATION_EXCEPTION : Removal.ALWAYS)
                .orElse(Removal.NEVER);
    }

    private Permission permission(Method method, Predicate<MethodPattern> applies) {
        return declaredPermission(applies)
                .or(() -> annotatedPermission(method, Problems.placeOf(method)))
                .or(() -> annotatedPermission(
                        source.classOf(method), source.classOf(method).getName()))
                .orElse(Permission.EVERYONE);
    }

    private Optional<Permission> declaredPermission(Predicate<MethodPattern> applies) {
        XmlElement assembly = source.module().assembly();
        Predicate<XmlElement> covers = section ->
                section.children("method").stream().map(MethodPattern::new).anyMatch(applies);
        if (covers.test(assembly.child("exclude-list"))) {
            return Optional.of(Permission.NOBODY);
        }
        List<XmlElement> granted =
                assembly.children("method-permission").stream().filter(covers).toList();
        return granted.isEmpty()
                ? Optional.empty()
                : Optional.of(new Permission(
                        granted.stream().anyMatch(section -> section.has("unchecked")),
                        granted.stream()
                                .flatMap(section -> section.texts("role-name").stream())
                                .collect(toUnmodifiableSet())));
    }

    private Optional<Permission> annotatedPermission(AnnotatedElement element, String place) {
        Annotations annotations = source.annotations();
        List<Permission> permissions = Stream.of(
                        annotations.on(element, PermitAll.class).map(annotation -> Permission.EVERYONE),
                        annotations.on(element, DenyAll.class).map(annotation -> Permission.NOBODY),
                        annotations
                                .on(element, RolesAllowed.class)
                                .map(roles -> new Permission(false, Set.copyOf(List.of(roles.value())))))
                .flatMap(Optional::stream)
                .toList();
        if (permissions.size() > 1) {
            throw new Problem(place, "@PermitAll, @DenyAll and @RolesAllowed exclude each other. Keep one.");
        }
        return permissions.stream().findFirst();
    }

    /** Of the sections that have a value for the method, the one that names it most exactly. */
    private static XmlElement mostSpecific(
            List<XmlElement> sections, String valueName, Predicate<MethodPattern> applies) {
        XmlElement best = XmlElement.ABSENT;
        int bestPrecedence = -1;
        for (XmlElement section : sections) {
            for (XmlElement method : section.children("method")) {
                MethodPattern pattern = new MethodPattern(method);
                if (section.has(valueName) && applies.test(pattern) && pattern.precedence() >= bestPrecedence) {
                    best = section;
                    bestPrecedence = pattern.precedence();
                }
            }
        }
        return best;
    }
}
