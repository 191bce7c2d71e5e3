package io.beanpot.internal.application.validate;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.rmi.RemoteException;
import java.util.Arrays;
import java.util.stream.Stream;

/** Questions about a method's signature that several rules ask. */
final class Signatures {
    private Signatures() {}

    static boolean takes(Method method, Class<?>... parameters) {
        return Arrays.equals(method.getParameterTypes(), parameters);
    }

    static boolean isStaticOrFinal(Method method) {
        return Modifier.isStatic(method.getModifiers()) || Modifier.isFinal(method.getModifiers());
    }

    static boolean declaresCheckedException(Method method) {
        return Stream.of(method.getExceptionTypes())
                .anyMatch(type -> Stream.of(RuntimeException.class, Error.class, RemoteException.class)
                        .noneMatch(exempt -> exempt.isAssignableFrom(type)));
    }
}
