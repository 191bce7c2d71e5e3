package io.beanpot.internal.core.replace;

import static java.util.stream.Collectors.toUnmodifiableSet;

import io.beanpot.ContainerException;
import io.beanpot.internal.support.inject.InjectionKey;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The present replacements of resources, and of what the application lacks. Look-ups and injections ask here first. */
public final class Replacements {
    private final Optional<PlannedMocks> planned;
    private final List<Replacement> installed = new CopyOnWriteArrayList<>();
    private final List<Object> values = new CopyOnWriteArrayList<>();
    private final List<Class<?>> silenced = new CopyOnWriteArrayList<>();
    private final Set<InjectionKey> placeholders = new CopyOnWriteArraySet<>();
    private final Map<InjectionKey, Object> automaticMocks = new ConcurrentHashMap<>();
    private final Set<String> askedNames = ConcurrentHashMap.newKeySet();
    private final DeferredProblems deferredProblems;
    private volatile boolean booting = true;

    /** Only a container that runs tests has planned mocks. */
    public Replacements(Optional<PlannedMocks> planned) {
        this.planned = planned;
        this.deferredProblems = new DeferredProblems(expected());
    }

    public DeferredProblems deferredProblems() {
        return deferredProblems;
    }

    public boolean isUnderTest() {
        return planned.isPresent();
    }

    public List<InjectionKey> expected() {
        return planned.map(PlannedMocks::targets).orElse(List.of());
    }

    /** What the application was deployed without, and cannot run without. */
    public Set<InjectionKey> placeholders() {
        return Set.copyOf(placeholders);
    }

    public void booted() {
        booting = false;
        deferredProblems.close();
    }

    /**
     * Finds what will stand in for something that the application needs and lacks.
     *
     * @param fits which of the expected keys would do
     */
    public Optional<InjectionKey> placeholderFor(InjectionKey missing, Predicate<InjectionKey> fits) {
        if (!booting) {
            return Stream.concat(installed.stream().map(Replacement::target), placeholders.stream())
                    .filter(fits)
                    .findFirst();
        }
        Optional<InjectionKey> found = isAutomatic(missing)
                ? Optional.of(missing)
                : expected().stream().filter(fits).findFirst();
        found.ifPresent(placeholders::add);
        return found;
    }

    public void addPlaceholder(InjectionKey key) {
        placeholders.add(key);
    }

    /** Whether the container fills a placeholder by itself. */
    public boolean isAutomatic(InjectionKey placeholder) {
        return planned.flatMap(PlannedMocks::mocker).isPresent() && canBeMocked(placeholder.rawType());
    }

    public Object valueOf(InjectionKey placeholder) {
        return latest(replacement -> replacement.target().equals(placeholder))
                .or(() -> planned.flatMap(PlannedMocks::mocker)
                        .filter(mocker -> isAutomatic(placeholder))
                        .map(mocker -> automaticMocks.computeIfAbsent(placeholder, key -> mocker.apply(key.rawType()))))
                .orElseThrow(() -> new ContainerException("The application has no " + placeholder
                        + ", and its replacement only exists while a test runs"));
    }

    /**
     * The replacement for a resource, if it has one.
     *
     * @param wanted the type that is asked for
     * @param actual the type of what is bound
     */
    public Optional<Object> ofResource(Class<?> wanted, Class<?> actual, Collection<String> names) {
        if (installed.isEmpty()) {
            return Optional.empty();
        }
        mention(names);
        return latest(replacement ->
                wanted.isInstance(replacement.value()) && replacement.target().means(actual, names));
    }

    /** The replacement for what the container supplies to an injection point, if it has one. */
    public Optional<Object> of(Dependency dependency) {
        mention(dependency.names());
        return installed.stream()
                .flatMap(replacement -> dependency.valueOf(replacement).stream())
                .reduce((earlier, later) -> later);
    }

    /** Notes names by which the application asks for something. */
    public void mention(Collection<String> names) {
        askedNames.addAll(names);
    }

    public Set<String> askedNames() {
        return Set.copyOf(askedNames);
    }

    public AutoCloseable install(Replacement replacement) {
        return add(installed, replacement);
    }

    /** The classes of the present replacements, which tell one test's from another's. */
    public Set<Class<?>> valueClasses() {
        return values.stream().<Class<?>>map(Object::getClass).collect(toUnmodifiableSet());
    }

    /** Notes an object as a replacement of any kind. */
    public AutoCloseable register(Object value) {
        return add(values, value);
    }

    @SuppressWarnings("ReferenceEquality") // That very object, whatever a mock's equals says.
    public boolean contains(Object object) {
        return Stream.concat(values.stream(), automaticMocks.values().stream()).anyMatch(value -> value == object);
    }

    /** Keeps a replaced bean from acting by itself: at the start, on a timer, or as an observer. */
    public AutoCloseable silence(Class<?> beanClass) {
        return add(silenced, beanClass);
    }

    public boolean isSilenced(Class<?> beanClass) {
        return silenced.contains(beanClass);
    }

    public List<Object> automaticMocks() {
        return List.copyOf(automaticMocks.values());
    }

    public void dropAutomaticMocks() {
        automaticMocks.clear();
    }

    /** Replacements leave in the reverse of the order in which they came. */
    private static <T> AutoCloseable add(List<T> stack, T element) {
        stack.add(element);
        return () -> stack.remove(stack.size() - 1);
    }

    private Optional<Object> latest(Predicate<Replacement> test) {
        return installed.stream().filter(test).reduce((earlier, later) -> later).map(Replacement::value);
    }

    private static boolean canBeMocked(Class<?> type) {
        return type.isInterface()
                || !(type.isArray() || type.isEnum() || type.getPackageName().equals("java.lang"));
    }
}
