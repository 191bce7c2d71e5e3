package io.beanpot.internal.core.replace;

import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.problem.Problem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;

/** The unresolved references of the beans that a test replaces. One fails only if such a bean is made after all. */
public final class DeferredProblems {

    private final List<InjectionKey> expected;
    private final Set<InjectionKey> used = new CopyOnWriteArraySet<>();
    private final Map<Class<?>, Problem> problems = new ConcurrentHashMap<>();
    private volatile boolean closed;

    DeferredProblems(List<InjectionKey> expected) {
        this.expected = expected;
    }

    /** Whether a test is known to replace the beans of a type. */
    public boolean covers(Class<?> type) {
        return replacing(type).isPresent();
    }

    /** Keeps a problem for when the bean is made, if the bean is replaced. */
    public boolean defer(Class<?> beanClass, Problem problem) {
        Optional<InjectionKey> replacement = replacing(beanClass);
        replacement.ifPresent(key -> {
            used.add(key);
            problems.putIfAbsent(beanClass, problem);
        });
        return replacement.isPresent();
    }

    /** Whether a producer's parameters need no beans, as its product is replaced. */
    public boolean deferProducerOf(Class<?> product) {
        Optional<InjectionKey> replacement = replacing(product);
        replacement.ifPresent(used::add);
        return replacement.isPresent();
    }

    /** Throws the problem of a class, now that a real instance is made, as for a spy. */
    public void requireNone(Class<?> type) {
        Problem problem = problems.get(type);
        if (problem != null) {
            throw new Problem(problem.place(), problem.explanation(), problem.getCause());
        }
    }

    /** The replacements without which the application would not have deployed. */
    public Set<InjectionKey> required() {
        return Set.copyOf(used);
    }

    void close() {
        closed = true;
    }

    private Optional<InjectionKey> replacing(Class<?> type) {
        return expected.stream()
                .filter(key -> !closed
                        && key.rawType() != Object.class
                        && key.rawType().isAssignableFrom(type))
                .findFirst();
    }
}
