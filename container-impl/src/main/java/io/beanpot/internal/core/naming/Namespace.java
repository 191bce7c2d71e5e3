package io.beanpot.internal.core.naming;

import io.beanpot.Action;
import io.beanpot.Task;
import io.beanpot.internal.support.lang.Tasks;
import io.beanpot.internal.support.problem.Spelling;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.naming.Context;
import org.jspecify.annotations.Nullable;

/**
 * The names as one part of an application sees them. A bean's namespace holds its {@code java:comp}, a module's holds
 * {@code java:module}, and the root holds the rest; each also sees those around it.
 */
public final class Namespace {
    /** In a WAR they are one. */
    private static final List<String> ENVIRONMENTS = List.of("java:comp/env/", "java:module/env/");

    private final Map<String, Binding> bindings = new ConcurrentHashMap<>();

    /** Counts the changes to the bindings, so that a reset need not compare them. */
    private final AtomicLong changes = new AtomicLong();

    private final List<Namespace> surroundings;
    private final Namespace root;
    private final Namespace module;
    /** The environment that it shares with the other components of a WAR. */
    private final @Nullable Namespace shared;

    private final ClassLoader loader;
    private final SerializedReferences exports;
    private final boolean strict;

    private final List<Function<String, Optional<String>>> aliases = new CopyOnWriteArrayList<>();
    private final Map<String, Consumer<Object>> receivers = new ConcurrentHashMap<>();
    private final List<Object> attachments = new CopyOnWriteArrayList<>();
    private volatile Function<String, Optional<Object>> fallback = name -> Optional.empty();

    private volatile BiFunction<String, Class<?>, Optional<Object>> override = (name, type) -> Optional.empty();

    private Namespace(ClassLoader loader, boolean strict) {
        this.strict = strict;
        this.surroundings = List.of();
        this.root = this;
        this.module = this;
        this.shared = null;
        this.loader = loader;
        this.exports = new SerializedReferences();
    }

    private Namespace(
            List<Namespace> surroundings, Namespace root, @Nullable Namespace module, @Nullable Namespace shared) {
        this.shared = shared;
        this.surroundings = surroundings;
        this.root = root;
        this.module = module == null ? this : module;
        this.loader = root.loader;
        this.exports = root.exports;
        this.strict = root.strict;
    }

    /**
     * The names that a whole container shares.
     *
     * @param strict whether the application may not change {@code java:app} either
     */
    public static Namespace root(ClassLoader loader, boolean strict) {
        return new Namespace(loader, strict);
    }

    public Namespace newModule() {
        return new Namespace(List.of(root), root, null, null);
    }

    /** A module whose components all add to this one's {@code java:comp/env}: Enterprise Beans 4.0, 15.4.2. */
    public Namespace newModuleOfWar() {
        return new Namespace(List.of(this), root, null, this);
    }

    /** The view from a class of this module that is no enterprise bean. */
    public Namespace newClientInModule(Namespace client) {
        return new Namespace(List.of(root, this, client), root, null, shared);
    }

    public Namespace newComponent() {
        return new Namespace(List.of(this), root, this, shared);
    }

    /** The view from outside any bean. Tests and CDI beans belong to no one module, so they see into each. */
    public Namespace newClient(List<Namespace> modules) {
        return new Namespace(Stream.concat(Stream.of(root), modules.stream()).toList(), root, null, null);
    }

    /** Binds a name where its prefix says, unless it is bound there already. */
    public boolean bind(String name, Binding binding) {
        String key = normalize(name);
        if (shared != null) {
            ENVIRONMENTS.stream()
                    .filter(key::startsWith)
                    .map(prefix -> key.substring(prefix.length()))
                    .forEach(entry ->
                            ENVIRONMENTS.forEach(prefix -> shared.changing().putIfAbsent(prefix + entry, binding)));
        }
        return ownerOf(key).changing().putIfAbsent(key, binding) == null;
    }

    public void rebind(String name, Binding binding) {
        String key = normalize(name);
        ownerOf(key).changing().put(key, binding);
    }

    public void unbind(String name) {
        String key = normalize(name);
        ownerOf(key).changing().remove(key);
    }

    public Optional<Binding> find(String name) {
        String key = normalize(name);
        return Optional.ofNullable(search(key))
                .or(() -> root.aliases.stream()
                        .flatMap(alias -> alias.apply(key).stream())
                        .findFirst()
                        .map(this::search))
                .filter(binding -> !binding.equals(Binding.HIDDEN));
    }

    /** Adds a function from an alias to the name that it stands for. Aliases are not listed. */
    public void addAliases(Function<String, Optional<String>> meaning) {
        root.aliases.add(meaning);
    }

    /** Objects that are bound to this name go to the receiver, and are not kept. */
    public void setReceiver(String name, Consumer<Object> receiver) {
        root.receivers.put(name, receiver);
    }

    Optional<Consumer<Object>> receiver(String name) {
        return Optional.ofNullable(root.receivers.get(name));
    }

    /** Lets code that a library instantiates find a part of the container, by way of {@link CurrentNamespace}. */
    public void attach(Object part) {
        root.attachments.add(part);
    }

    public <T> Optional<T> attached(Class<T> type) {
        return root.attachments.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst();
    }

    /** Also finds names a component hides. */
    public Optional<Binding> findInRoot(String name) {
        return root.find(name);
    }

    /** Adds what answers a look-up of a name that nothing is bound to. The first answer counts. */
    public void addFallback(Function<String, Optional<Object>> source) {
        Function<String, Optional<Object>> earlier = root.fallback;
        root.fallback = name -> earlier.apply(name).or(() -> source.apply(name));
    }

    Optional<Object> fallback(String name) {
        return root.fallback.apply(name);
    }

    /** Sets what answers a look-up ahead of any binding, given the name and the type of what is bound to it. */
    public void setOverride(BiFunction<String, Class<?>, Optional<Object>> source) {
        root.override = source;
    }

    Optional<Object> override(String name, Class<?> boundType) {
        return root.override.apply(name, boundType);
    }

    /** The result restores this namespace's own bindings as of now. */
    public Runnable checkpoint() {
        Map<String, Binding> kept = Map.copyOf(bindings);
        AtomicLong undone = new AtomicLong(changes.get());
        return () -> {
            exports.clear();
            if (undone.getAndSet(changes.get()) != changes.get()) {
                bindings.keySet().retainAll(kept.keySet());
                bindings.putAll(kept);
            }
        };
    }

    public SortedSet<String> names() {
        SortedSet<String> names = new TreeSet<>(bindings.keySet());
        surroundings.forEach(namespace -> names.addAll(namespace.names()));
        names.removeIf(name -> find(name).isEmpty());
        return names;
    }

    /** Says that a name is not bound, and what may have been meant. */
    public String explainMissing(String name) {
        return "nothing is bound to " + name + ". The nearest names are "
                + String.join(", ", Spelling.nearest(name, names(), 3)) + ".";
    }

    public Context context() {
        return new NamingContext(() -> this, "");
    }

    public ClassLoader loader() {
        return loader;
    }

    /** Runs a task with this as the thread's namespace, and the application's class loader as its context loader. */
    public <T extends @Nullable Object, X extends Exception> T enter(Task<T, X> task) throws X {
        return CurrentNamespace.with(this, task);
    }

    public <X extends Exception> void run(Action<X> action) throws X {
        enter(Tasks.of(action));
    }

    /** The namespace that the thread is in, if that belongs to the same container. */
    public Namespace currentOrThis() {
        return CurrentNamespace.get()
                .filter(current -> current.root.equals(root))
                .orElse(this);
    }

    /** What to serialize in place of an object of the container, so that the same object is read back. */
    public Serializable pointerTo(Object target) {
        return exports.pointerTo(target);
    }

    /** Whether a class is that of what {@link #pointerTo} gives. */
    public static boolean isPointer(Class<?> type) {
        return type.getEnclosingClass() == SerializedReferences.class;
    }

    /** Whether the application may not change a name: Enterprise Beans 4.0, 10.3.4. Servers let it change {@code java:app}. */
    boolean isReadOnly(String name) {
        return name.startsWith("java:comp")
                || name.startsWith("java:module")
                || (strict && (name.equals("java:app") || name.startsWith("java:app/")));
    }

    SerializedReferences exports() {
        return exports;
    }

    private @Nullable Binding search(String key) {
        Binding binding = bindings.get(key);
        for (int i = 0; binding == null && i < surroundings.size(); i++) {
            binding = surroundings.get(i).search(key);
        }
        return binding;
    }

    private Namespace ownerOf(String key) {
        return key.startsWith("java:comp/") ? this : key.startsWith("java:module/") ? module : root;
    }

    /** Servers take {@code java:/comp/env} for {@code java:comp/env}, and applications rely on it. */
    static String normalize(String name) {
        String trimmed = name.endsWith("/") ? name.substring(0, name.length() - 1) : name;
        return trimmed.startsWith("java:/")
                ? trimmed.replaceFirst("^java:/(?=(comp|module|app|global)(/|$))", "java:")
                : trimmed;
    }

    private Map<String, Binding> changing() {
        changes.incrementAndGet();
        return bindings;
    }
}
