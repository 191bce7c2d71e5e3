package io.beanpot.internal.core.naming;

import static java.util.stream.Collectors.toCollection;

import io.beanpot.ContainerException;
import io.beanpot.internal.support.lang.Teardown;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import javax.naming.Context;
import javax.naming.ContextNotEmptyException;
import javax.naming.NameAlreadyBoundException;
import javax.naming.NameClassPair;
import javax.naming.NameNotFoundException;
import javax.naming.NamingEnumeration;
import javax.naming.NamingException;
import javax.naming.NotContextException;
import javax.naming.OperationNotSupportedException;

/** A namespace as a JNDI context. Names are flat, and a subcontext is any prefix that some name has. */
@SuppressWarnings("BanJNDI") // This is the directory itself; it deserializes nothing.
final class NamingContext extends StringNamedContext {
    private static final Set<String> ROOTS =
            Set.of("", "java:", "java:global", "java:app", "java:module", "java:comp", "java:comp/env");
    private static final Binding SUBCONTEXT = new Binding(Context.class, Object::new);

    interface Source {
        Namespace get() throws NamingException;
    }

    private final Source source;
    private final String prefix;
    private final AutoCloseable ending;

    NamingContext(Source source, String prefix) {
        this(source, prefix, () -> {});
    }

    NamingContext(Source source, String prefix, AutoCloseable ending) {
        this.ending = ending;
        this.source = source;
        this.prefix = prefix;
    }

    @Override
    public Object lookup(String name) throws NamingException {
        Namespace namespace = source.get();
        String full = resolve(name);
        Optional<Binding> binding = namespace.find(full).filter(found -> !found.equals(SUBCONTEXT));
        if (binding.isPresent()) {
            try {
                return namespace.override(full, binding.get().type()).orElseGet(binding.get()::get);
            } catch (RuntimeException e) {
                throw (NamingException)
                        new NamingException("Cannot look up " + full + ": " + e.getMessage()).initCause(e);
            }
        }
        if (ROOTS.contains(full)
                || namespace.find(full).isPresent()
                || !childrenOf(full).isEmpty()) {
            return new NamingContext(() -> namespace, full);
        }
        Optional<Object> guessed = namespace.fallback(full);
        return namespace
                .override(full, guessed.<Class<?>>map(Object::getClass).orElse(Object.class))
                .or(() -> guessed)
                .orElseThrow(() -> new NameNotFoundException("Cannot look up: " + namespace.explainMissing(full)));
    }

    @Override
    public void bind(String name, Object value) throws NamingException {
        if (!deliver(name, value)) {
            bindNew(name, Binding.of(value));
        }
    }

    @Override
    public void rebind(String name, Object value) throws NamingException {
        if (!deliver(name, value)) {
            source.get().rebind(writable(name), Binding.of(value));
        }
    }

    @Override
    public void unbind(String name) throws NamingException {
        source.get().unbind(writable(name));
    }

    @Override
    public void rename(String from, String to) throws NamingException {
        Namespace namespace = source.get();
        String full = writable(from);
        bindNew(
                to,
                namespace
                        .find(full)
                        .orElseThrow(
                                () -> new NameNotFoundException("Cannot rename: " + namespace.explainMissing(full))));
        unbind(from);
    }

    @Override
    public Context createSubcontext(String name) throws NamingException {
        bindNew(name, SUBCONTEXT);
        return (Context) lookup(name);
    }

    @Override
    public void destroySubcontext(String name) throws NamingException {
        if (!childrenOf(writable(name)).isEmpty()) {
            throw new ContextNotEmptyException(resolve(name));
        }
        unbind(name);
    }

    @Override
    public NamingEnumeration<NameClassPair> list(String name) throws NamingException {
        NamingContext context = subcontext(name);
        List<NameClassPair> entries = new ArrayList<>();
        for (String child : childrenOf(context.prefix)) {
            entries.add(new NameClassPair(
                    child,
                    source.get()
                            .find(context.resolve(child))
                            .orElse(SUBCONTEXT)
                            .type()
                            .getName()));
        }
        return new Listing<>(entries.iterator());
    }

    @Override
    public NamingEnumeration<javax.naming.Binding> listBindings(String name) throws NamingException {
        NamingContext context = subcontext(name);
        List<javax.naming.Binding> entries = new ArrayList<>();
        for (String child : childrenOf(context.prefix)) {
            entries.add(new javax.naming.Binding(child, context.lookup(child)));
        }
        return new Listing<>(entries.iterator());
    }

    @Override
    public String getNameInNamespace() {
        return prefix;
    }

    /** Its names stay in reach, since libraries close the contexts that they open. */
    @Override
    public void close() {
        Teardown.run(ending);
    }

    private NamingContext subcontext(String name) throws NamingException {
        if (lookup(name) instanceof NamingContext context) {
            return context;
        }
        throw new NotContextException(resolve(name));
    }

    private boolean deliver(String name, Object value) throws NamingException {
        Optional<Consumer<Object>> receiver = source.get().receiver(resolve(name));
        try {
            receiver.ifPresent(taker -> taker.accept(value));
            return receiver.isPresent();
        } catch (ContainerException e) {
            throw (NamingException) new NamingException(e.getMessage()).initCause(e);
        }
    }

    private void bindNew(String name, Binding binding) throws NamingException {
        if (!source.get().bind(writable(name), binding)) {
            throw new NameAlreadyBoundException(resolve(name));
        }
    }

    private SortedSet<String> childrenOf(String parent) throws NamingException {
        String start = join(parent, "");
        return source.get().names().stream()
                .filter(name -> name.startsWith(start))
                .map(name -> name.substring(start.length()).replaceFirst("/.*", ""))
                .filter(child -> !child.isEmpty())
                .collect(toCollection(TreeSet::new));
    }

    private String writable(String name) throws NamingException {
        String full = resolve(name);
        if (source.get().isReadOnly(full)) {
            throw new OperationNotSupportedException(
                    full + " is in a component's environment, which is read-only. Use a java:global name.");
        }
        return full;
    }

    private String resolve(String name) {
        return Namespace.normalize(name.startsWith("java:") ? name : join(prefix, name));
    }

    private static String join(String parent, String child) {
        return parent.isEmpty() || parent.endsWith(":") ? parent + child : parent + "/" + child;
    }

    private record Listing<T>(Iterator<T> entries) implements NamingEnumeration<T> {
        @Override
        public boolean hasMore() {
            return entries.hasNext();
        }

        @Override
        public T next() {
            return entries.next();
        }

        @Override
        public boolean hasMoreElements() {
            return hasMore();
        }

        @Override
        public T nextElement() {
            return next();
        }

        @Override
        public void close() {}
    }
}
