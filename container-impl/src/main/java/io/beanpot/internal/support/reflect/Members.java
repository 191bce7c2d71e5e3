package io.beanpot.internal.support.reflect;

import io.beanpot.ContainerException;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Calls and sets members whatever their visibility, and lets their own exceptions through unwrapped. */
public final class Members {
    private Members() {}

    public static @Nullable Object invoke(Method method, @Nullable Object target, @Nullable Object... arguments)
            throws Exception {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof Exception exception ? exception : e;
        }
    }

    /** Sets a field or calls a setter. */
    public static void set(Member member, @Nullable Object target, @Nullable Object value) throws Exception {
        if (member instanceof Field field) {
            write(accessible(field), target, value);
        } else {
            invoke(accessible((Method) member), target, value);
        }
    }

    public static @Nullable Object read(Field field, Object target) {
        try {
            return field.get(target);
        } catch (IllegalAccessException e) {
            throw inaccessible(field, e);
        }
    }

    public static void write(Field field, @Nullable Object target, @Nullable Object value) {
        try {
            field.set(target, value);
        } catch (IllegalAccessException e) {
            throw inaccessible(field, e);
        }
    }

    /** A field of a library that offers no other way to it. */
    public static Field field(Class<?> owner, String name) {
        try {
            return accessible(owner.getDeclaredField(name));
        } catch (NoSuchFieldException e) {
            throw new ContainerException(
                    "This version of " + owner.getName() + " is not the one that Beanpot was built for", e);
        }
    }

    /** The type of a field, or of a setter's parameter. */
    public static Class<?> typeOf(Member member) {
        return member instanceof Field field ? field.getType() : ((Method) member).getParameterTypes()[0];
    }

    public static <M extends AccessibleObject> M accessible(M member) {
        member.trySetAccessible(); // Where a module forbids it, using the member says so, unless it is public anyway.
        return member;
    }

    public static Class<?> boxed(Class<?> type) {
        return MethodType.methodType(type).wrap().returnType();
    }

    /** Whether a method has the signature of {@code equals}, {@code hashCode} or {@code toString}. */
    public static boolean isObjectMethod(Method method) {
        return switch (method.getName()) {
            case "hashCode", "toString" -> method.getParameterCount() == 0;
            case "equals" -> method.getParameterCount() == 1 && method.getParameterTypes()[0] == Object.class;
            default -> false;
        };
    }

    private static ContainerException inaccessible(Field field, IllegalAccessException cause) {
        return new ContainerException("Cannot reach " + field + ". Open its package to Beanpot.", cause);
    }
}
