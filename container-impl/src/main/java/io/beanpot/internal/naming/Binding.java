package io.beanpot.internal.naming;

import java.util.function.Supplier;

/**
 * What a name stands for. The type is known without asking the source, since asking may create a session.
 *
 * @param source gives the object on each look-up
 */
public record Binding(Class<?> type, Supplier<?> source) {

    /** Keeps a component from seeing a name that its surroundings have. */
    public static final Binding HIDDEN = new Binding(Void.class, () -> {
        throw new IllegalStateException("A hidden name has no value");
    });

    public static Binding of(Object value) {
        return new Binding(value.getClass(), () -> value);
    }

    public Object get() {
        return source.get();
    }
}
