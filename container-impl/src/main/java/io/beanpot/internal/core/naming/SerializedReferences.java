package io.beanpot.internal.core.naming;

import java.io.InvalidObjectException;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The container's objects that the application has serialized, such as bean references. Each stays in the JVM, and only a
 * pointer to it is written.
 */
final class SerializedReferences {
    private volatile long container = newId();
    private final IdentityHashMap<Object, Pointer> pointers = new IdentityHashMap<>();
    private final List<Object> targets = new ArrayList<>();

    synchronized Serializable pointerTo(Object target) {
        return pointers.computeIfAbsent(target, key -> {
            targets.add(key);
            return new Pointer(container, targets.size() - 1);
        });
    }

    /** Lets go of the objects, so that no pointer to them can be read back. */
    synchronized void clear() {
        if (!targets.isEmpty()) {
            pointers.clear();
            targets.clear();
            container = newId();
        }
    }

    /** It only tells containers apart, which needs no secure generator and its slow start. */
    private static long newId() {
        return ThreadLocalRandom.current().nextLong();
    }

    private synchronized Object target(int index) {
        return targets.get(index);
    }

    private record Pointer(long container, int index) implements Serializable {
        private Object readResolve() throws ObjectStreamException {
            return CurrentNamespace.published()
                    .map(Namespace::exports)
                    .filter(exports -> exports.container == container)
                    .findFirst()
                    .orElseThrow(() -> new InvalidObjectException(
                            "The container that this reference belongs to is closed, or was reset"))
                    .target(index);
        }
    }
}
