package io.beanpot.internal.support.lang;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made once, when first asked for. */
public final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> factory;
    private volatile @Nullable T value;

    public Lazy(Supplier<T> factory) {
        this.factory = factory;
    }

    @Override
    public T get() {
        T made = value;
        return made != null ? made : make();
    }

    public Optional<T> ifMade() {
        return Optional.ofNullable(value);
    }

    /** Gives up the value, so that the next use makes another. */
    public synchronized Optional<T> take() {
        Optional<T> taken = ifMade();
        value = null;
        return taken;
    }

    private synchronized T make() {
        T made = value;
        if (made == null) {
            made = factory.get();
            value = made;
        }
        return made;
    }
}
