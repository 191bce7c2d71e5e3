package io.beanpot.internal.subsystem.timer;

import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.support.lang.ClassFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import java.lang.reflect.Proxy;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A timer's info, serialized.
 *
 * @param className empty for no info
 * @param bytes no bytes for no info
 */
@SuppressWarnings("ArrayRecordComponent") // They are only passed on.
record StoredInfo(String className, byte[] bytes) {
    /** Throws {@link IllegalArgumentException} for one that another JVM could not read. */
    static StoredInfo of(@Nullable Serializable info) {
        if (info == null) {
            return new StoredInfo("", new byte[0]);
        }
        ByteArrayOutputStream buffer = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new Writer(buffer)) {
            out.writeObject(info);
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "The info of a persistent timer, a " + info.getClass().getName() + ", cannot be stored: " + e, e);
        }
        Class<?> type = info instanceof Enum<?> constant ? constant.getDeclaringClass() : info.getClass();
        return new StoredInfo(
                type.isHidden() || Proxy.isProxyClass(type) ? Object.class.getName() : type.getName(),
                buffer.toByteArray());
    }

    static boolean hasClass(String className, ClassLoader loader) {
        return className.isEmpty() || ClassFiles.load(className, loader).isPresent();
    }

    @Nullable
    Serializable read(ClassLoader loader) throws IOException, ClassNotFoundException {
        if (className.isEmpty()) {
            return null;
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes)) {
            @Override
            protected Class<?> resolveClass(ObjectStreamClass description) throws IOException, ClassNotFoundException {
                Optional<Class<?>> own = ClassFiles.load(description.getName(), loader);
                return own.isPresent() ? own.get() : super.resolveClass(description);
            }
        }) {
            return (Serializable) in.readObject();
        }
    }

    private static final class Writer extends ObjectOutputStream {
        Writer(OutputStream out) throws IOException {
            super(out);
        }

        /** Such an object stays in its JVM, and only a pointer to it would be written. */
        @Override
        protected void annotateClass(Class<?> type) throws IOException {
            if (Namespace.isPointer(type)) {
                throw new InvalidObjectException("it refers to a bean or a resource, which ends with this container");
            }
        }
    }
}
