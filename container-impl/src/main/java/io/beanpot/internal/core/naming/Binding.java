package io.beanpot.internal.core.naming;

import java.util.function.Supplier;

/** What a name stands for. The type is known without asking the source, since asking may create a session. */
public final class Binding {
    /** Keeps a component from seeing a name that its surroundings have. */
    public static final Binding HIDDEN = new Binding(Void.class, () -> {
        throw new IllegalStateException("A hidden name has no value");
    });

    private final Class<?> type;
    private final Supplier<?> source;

    /** Takes a source that gives the object on each look-up. */
    public Binding(Class<?> type, Supplier<?> source) {
        this.type = type;
        this.source = source;
    }

    public static Binding of(Object value) {
        return new Binding(
                value.getClass(), value instanceof ComponentBound bound ? bound::forCurrentComponent : () -> value);
    }

    public Class<?> type() {
        return type;
    }

    public Object get() {
        return source.get();
    }
}
