package io.beanpot.internal.component.environment;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.beanpot.internal.application.model.EjbModule;
import io.beanpot.internal.application.model.ResourceDefinition;
import io.beanpot.internal.core.naming.Binding;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.support.inject.ResourceId;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Keeps the resources that have names, binds those that are defined, and has the subsystems make up those that are not. */
public final class Resources {
    private final Namespaces namespaces;
    private final List<ResourceFactory> factories = new ArrayList<>();

    /** Every resource that has a name of the application's choosing, by the id of that name. */
    private final Map<String, List<Object>> named = new LinkedHashMap<>();

    private final Map<String, Object> defaults = new LinkedHashMap<>();

    Resources(Namespaces namespaces) {
        this.namespaces = namespaces;
        namespaces.root().addFallback(this::findOrGuess);
    }

    public void add(ResourceFactory factory) {
        factories.add(factory);
    }

    /** Binds a default resource, also to what servers call it. It answers to any name of its type that nothing defines. */
    public void addDefault(String name, Object resource, String... aliases) {
        Set<String> others = Set.of(aliases);
        namespaces.root().bind(name, Binding.of(resource));
        namespaces.root().addAliases(alias -> others.contains(alias) ? Optional.of(name) : Optional.empty());
        defaults.put(name, resource);
    }

    /** Gives a resource one more name, and returns it. */
    public synchronized Object register(String name, Object resource) {
        named.computeIfAbsent(ResourceId.of(name), key -> new ArrayList<>()).add(resource);
        return resource;
    }

    public synchronized Optional<Object> find(String name, Class<?> type) {
        return named.getOrDefault(ResourceId.of(name), List.of()).stream()
                .filter(type::isInstance)
                .findFirst();
    }

    /** The ids of the names that resources of a type have. */
    public synchronized List<String> namesOf(Class<?> type) {
        return named.keySet().stream()
                .filter(id -> requireNonNull(named.get(id)).stream().anyMatch(type::isInstance))
                .toList();
    }

    /** The resources of a type that have a name and are no default. */
    public synchronized List<Object> allOf(Class<?> type) {
        return named.values().stream()
                .flatMap(List::stream)
                .filter(resource -> type.isInstance(resource) && !defaults.containsValue(resource))
                .toList();
    }

    /** What a name stands for that is not bound: a resource whose name has the same id, or else a new one or a default. */
    public synchronized Optional<Object> findOrMake(String name, Class<?> type) {
        return find(name, type)
                .or(() -> ask(factory -> factory.make(name, type))
                        .or(() -> defaults.values().stream()
                                .filter(resource -> type.isInterface() && type.isInstance(resource))
                                .findFirst())
                        .map(resource -> register(name, resource)));
    }

    /** What a look-up means by a name that is not bound. A name in a component's environment must be declared, as on a server. */
    public synchronized Optional<Object> findOrGuess(String name) {
        return name.startsWith("java:comp/")
                ? Optional.empty()
                : ask(factory -> factory.guess(name)).or(() -> find(name, Object.class));
    }

    /** What a reference without a {@code lookup} stands for: a resource of its name, or else the obvious one. */
    synchronized Optional<Object> findOrChoose(String name, Class<?> type) {
        return find(name, type)
                .or(() -> ask(factory -> factory.choose(name, type)))
                .or(() -> findOrMake(name, type));
    }

    boolean isDefault(String name) {
        return defaults.containsKey(name);
    }

    boolean isConfigured(String name) {
        return factories.stream().anyMatch(factory -> factory.isConfigured(name));
    }

    /** The first answer that a factory has. */
    <T> Optional<T> ask(Function<ResourceFactory, Optional<T>> question) {
        return factories.stream()
                .flatMap(factory -> question.apply(factory).stream())
                .findFirst();
    }

    void define(EjbModule module, List<ResourceDefinition> definitions, Problems problems) {
        Map<List<Object>, Object> made = new HashMap<>();
        for (ResourceDefinition definition : definitions) {
            ResourceDefinition.Origin origin = definition.origin();
            Namespace namespace = module.beans().stream()
                    .filter(bean -> origin.bean().filter(bean.name()::equals).isPresent())
                    .findFirst()
                    .map(namespaces::of)
                    .orElseGet(() -> namespaces.ofModule(module.location()));
            // A definition on a superclass comes once for each bean, and is one resource.
            problems.check(() -> bind(
                    origin,
                    made.computeIfAbsent(
                            List.of(origin.name(), origin.place()),
                            key -> ask(factory -> factory.define(definition)).orElseThrow()),
                    namespace));
        }
    }

    /** Returns an action that forgets the resources made up from now on. */
    synchronized Runnable checkpoint() {
        Map<String, Integer> counts = new HashMap<>();
        named.forEach((id, resources) -> counts.put(id, resources.size()));
        return () -> {
            synchronized (this) {
                named.keySet().retainAll(counts.keySet());
                named.forEach((id, resources) -> resources
                        .subList(requireNonNull(counts.get(id)), resources.size())
                        .clear());
            }
        };
    }

    /** A line for each name. */
    public Stream<String> describe() {
        return new TreeMap<>(named)
                .entrySet().stream()
                        .map(entry -> entry.getValue().stream()
                                .map(resource -> ask(factory -> factory.describe(resource))
                                        .orElseGet(resource::toString))
                                .distinct()
                                .collect(joining(", ", entry.getKey() + ": ", "")));
    }

    private static void bind(ResourceDefinition.Origin origin, Object resource, Namespace namespace) {
        if (!namespace.bind(origin.name(), Binding.of(resource))
                && !namespace.find(origin.name()).orElseThrow().get().equals(resource)) {
            throw new Problem(origin.place(), origin.name() + " is defined twice. Keep one definition.");
        }
    }
}
