package io.beanpot.internal.component.cdi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import io.beanpot.internal.support.reflect.Hierarchy;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A generic DAO finds its entity with {@code getClass().getGenericSuperclass()}. In a proxy or a subclass of Weld's that
 * would be the bean class, which has no type arguments. So these give the answer that the bean class gives. Other beans'
 * do not, as libraries that walk a class's generic superclasses would then skip the bean class.
 */
final class GenericSuperclasses {
    private GenericSuperclasses() {}

    /** The signature that a generated subclass of a class should give as its superclass's, if not the true one. */
    static Optional<String> signatureFor(Class<?> bean) {
        return bean.getTypeParameters().length == 0
                        && bean.getEnclosingMethod() == null
                        && bean.getGenericSuperclass() instanceof ParameterizedType generic
                        && !(generic.getOwnerType() instanceof ParameterizedType)
                        && new Hierarchy(bean).classes().stream().anyMatch(GenericSuperclasses::readsTypeArguments)
                ? Optional.of(signatureOf(generic))
                : Optional.empty();
    }

    /** It makes the call itself, or has a field for the class that a helper finds. */
    private static boolean readsTypeArguments(Class<?> type) {
        if (type.getModule().isNamed() && type.getName().startsWith("java.")) {
            return false;
        }
        try (InputStream in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            return (in != null && new String(in.readAllBytes(), ISO_8859_1).contains("getGenericSuperclass"))
                    || (type.getTypeParameters().length > 0
                            && Stream.of(type.getDeclaredFields()).anyMatch(field -> field.getType() == Class.class));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + type.getName(), e);
        }
    }

    private static String signatureOf(Type type) {
        if (type instanceof ParameterizedType generic) {
            return Stream.of(generic.getActualTypeArguments())
                    .map(GenericSuperclasses::signatureOf)
                    .collect(joining("", signatureOf(generic.getRawType()).replace(';', '<'), ">;"));
        } else if (type instanceof GenericArrayType array) {
            return "[" + signatureOf(array.getGenericComponentType());
        } else if (type instanceof WildcardType wildcard) {
            return wildcard.getLowerBounds().length > 0
                    ? "-" + signatureOf(wildcard.getLowerBounds()[0])
                    : "+" + signatureOf(wildcard.getUpperBounds()[0]);
        }
        return new Hierarchy(Object.class).erase(type).descriptorString();
    }
}
