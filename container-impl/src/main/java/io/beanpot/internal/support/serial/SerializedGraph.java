package io.beanpot.internal.support.serial;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An object graph as bytes, apart from the objects that must not be copied. Those, and the classes, stay in memory. */
public final class SerializedGraph {
    private final List<Object> kept = new ArrayList<>();
    private final List<Class<?>> classes = new ArrayList<>();
    private final byte[] bytes;

    private record Placeholder(int index) implements Serializable {}

    public SerializedGraph(@Nullable Object graph, Predicate<Object> keep) throws IOException {
        ByteArrayOutputStream buffer = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new Writer(buffer, keep)) {
            out.writeObject(graph);
        }
        this.bytes = buffer.toByteArray();
    }

    public @Nullable Object restore() throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new Reader()) {
            return in.readObject();
        }
    }

    private final class Writer extends ObjectOutputStream {
        private final Predicate<Object> keep;

        Writer(OutputStream out, Predicate<Object> keep) throws IOException {
            super(out);
            this.keep = keep;
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object object) {
            if (!keep.test(object)) {
                return object;
            }
            kept.add(object);
            return new Placeholder(kept.size() - 1);
        }

        @Override
        protected void annotateClass(Class<?> type) throws IOException {
            writeInt(classes.size());
            classes.add(type);
        }

        @Override
        protected void annotateProxyClass(Class<?> type) throws IOException {
            annotateClass(type);
        }
    }

    private final class Reader extends ObjectInputStream {
        Reader() throws IOException {
            super(new ByteArrayInputStream(bytes));
            enableResolveObject(true);
        }

        @Override
        protected Object resolveObject(Object object) {
            return object instanceof Placeholder placeholder ? kept.get(placeholder.index()) : object;
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass description) throws IOException {
            return classes.get(readInt());
        }

        @Override
        protected Class<?> resolveProxyClass(String[] interfaces) throws IOException {
            return classes.get(readInt());
        }
    }
}
