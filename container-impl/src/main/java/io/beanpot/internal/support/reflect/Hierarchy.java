package io.beanpot.internal.support.reflect;

import static java.util.Comparator.comparing;

import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A class with its supertypes. */
public final class Hierarchy {
    private static final Comparator<Method> STABLE_ORDER =
            comparing(Method::getName).thenComparing(method -> Arrays.toString(method.getParameterTypes()));

    private final Class<?> leaf;
    private final List<Class<?>> classes = new ArrayList<>();
    private final Set<Class<?>> supertypes = new LinkedHashSet<>();
    private final Map<TypeVariable<?>, Type> typeArguments = new HashMap<>();
    private final Map<Class<?>, List<Method>> declaredMethods = new HashMap<>();

    public Hierarchy(Class<?> leaf) {
        this.leaf = leaf;
        for (Class<?> type = leaf; type != null && type != Object.class; type = type.getSuperclass()) {
            classes.add(0, type);
        }
        visit(leaf);
    }

    /** Loads the types in all members' signatures too, so that a missing one fails here and not in some later query. */
    public static Hierarchy resolved(Class<?> leaf) {
        Hierarchy hierarchy = new Hierarchy(leaf);
        hierarchy.classes.forEach(hierarchy::fieldsOf);
        hierarchy.effectiveMethods();
        return hierarchy;
    }

    /** The fields written in one class of the hierarchy. */
    public List<Field> fieldsOf(Class<?> type) {
        return List.of(type.getDeclaredFields());
    }

    /** The class and its superclasses but {@code Object}, the most general first. */
    public List<Class<?>> classes() {
        return classes;
    }

    /** The interfaces that the class has, directly or not. Each comes before those that it extends. */
    public List<Class<?>> interfaces() {
        Comparator<Class<?>> byNumberOfSupertypes = comparing(type -> supertypes.stream()
                .filter(other -> other.isAssignableFrom(type))
                .count());
        return supertypes.stream()
                .filter(Class::isInterface)
                .sorted(byNumberOfSupertypes.reversed())
                .toList();
    }

    /** Whether two methods have one name and, as the leaf class sees them, the same parameter types. */
    public boolean haveSameSignature(Method one, Method other) {
        return one.getName().equals(other.getName()) && parametersOf(one).equals(parametersOf(other));
    }

    /** The methods written in one class of the hierarchy that no subclass overrides. */
    public List<Method> effectiveMethodsOf(Class<?> type) {
        return type == leaf
                ? methodsOf(type)
                : methodsOf(type).stream()
                        .filter(method -> !isOverridden(method))
                        .toList();
    }

    /** The methods of every visibility that no subclass overrides, the most general class's first. */
    public List<Method> effectiveMethods() {
        return classes.stream()
                .flatMap(type -> effectiveMethodsOf(type).stream())
                .toList();
    }

    /** The method that runs when the given one is called, past any bridge. The class need not implement its type. */
    public Optional<Method> implementationOf(Method called) {
        Set<List<Class<?>>> signatures = new HashSet<>(Set.of(parametersOf(called)));
        supertypes.stream()
                .flatMap(type -> methodsOf(type).stream())
                .filter(method -> method.getName().equals(called.getName()) && isInherited(method))
                .filter(method -> Arrays.equals(method.getParameterTypes(), called.getParameterTypes()))
                .forEach(method -> signatures.add(parametersOf(method)));
        Predicate<Method> matches = method -> method.getName().equals(called.getName())
                && (signatures.contains(parametersOf(method))
                        || signatures.contains(List.of(method.getParameterTypes())));
        for (int i = classes.size() - 1; i >= 0; i--) {
            Optional<Method> found =
                    methodsOf(classes.get(i)).stream().filter(matches).findFirst();
            if (found.isPresent()) {
                return found;
            }
        }
        return Stream.of(leaf.getMethods())
                .filter(method -> method.isDefault() && !method.isBridge())
                .filter(matches)
                .findFirst();
    }

    /** The type of a field or of a setter's parameter, as the leaf class sees it. */
    public Class<?> typeOf(Member member) {
        return erase(
                member instanceof Field field
                        ? field.getGenericType()
                        : ((Method) member).getGenericParameterTypes()[0]);
    }

    private boolean isOverridden(Method method) {
        return isInherited(method)
                && classes.subList(classes.indexOf(method.getDeclaringClass()) + 1, classes.size()).stream()
                        .filter(subclass -> isVisible(method, subclass))
                        .flatMap(subclass -> methodsOf(subclass).stream())
                        .anyMatch(other -> haveSameSignature(other, method));
    }

    private static boolean isInherited(Method method) {
        return !Modifier.isPrivate(method.getModifiers()) && !Modifier.isStatic(method.getModifiers());
    }

    private static boolean isVisible(Method method, Class<?> subclass) {
        return Modifier.isPublic(method.getModifiers())
                || Modifier.isProtected(method.getModifiers())
                || method.getDeclaringClass().getPackageName().equals(subclass.getPackageName());
    }

    private List<Method> methodsOf(Class<?> type) {
        return declaredMethods.computeIfAbsent(
                type,
                key -> Stream.of(key.getDeclaredMethods())
                        .filter(method -> !method.isSynthetic())
                        .sorted(STABLE_ORDER)
                        .toList());
    }

    /** The parameter types as the leaf class sees them, with its type arguments filled in. */
    private List<Class<?>> parametersOf(Method method) {
        return Stream.of(method.getGenericParameterTypes())
                .<Class<?>>map(this::erase)
                .toList();
    }

    /** The class of a type, as the leaf class sees it. */
    public Class<?> erase(Type type) {
        if (type instanceof ParameterizedType parameterized) {
            return erase(parameterized.getRawType());
        } else if (type instanceof GenericArrayType array) {
            return erase(array.getGenericComponentType()).arrayType();
        } else if (type instanceof TypeVariable<?> variable) {
            return erase(typeArguments.getOrDefault(variable, variable.getBounds()[0]));
        } else if (type instanceof WildcardType wildcard) {
            return erase(wildcard.getUpperBounds()[0]);
        }
        return (Class<?>) type;
    }

    private void visit(@Nullable Type type) {
        if (type == null || !supertypes.add(erase(type))) {
            return;
        }
        Class<?> raw = erase(type);
        if (type instanceof ParameterizedType parameterized) {
            for (int i = 0; i < raw.getTypeParameters().length; i++) {
                typeArguments.put(
                        raw.getTypeParameters()[i], erase(parameterized.getActualTypeArguments()[i]));
            }
        }
        visit(raw.getGenericSuperclass());
        Stream.of(raw.getGenericInterfaces()).forEach(this::visit);
    }
}
