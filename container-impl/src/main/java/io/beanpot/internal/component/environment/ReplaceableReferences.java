package io.beanpot.internal.component.environment;

import io.beanpot.internal.application.model.Reference;
import io.beanpot.internal.core.naming.Binding;
import io.beanpot.internal.core.replace.Dependency;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.core.server.ServerApi;
import io.beanpot.internal.core.server.ServerObjects;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Resolves references so that a replacement comes before what they stand for, and may be all that there is. */
final class ReplaceableReferences {
    private record Resolved(Reference reference, List<String> names, Binding real) {}

    private final ReferenceResolver resolver;
    private final Replacements replacements;
    private final ServerObjects serverObjects;
    private final List<Resolved> resolved = new CopyOnWriteArrayList<>();
    private final Set<Binding> substitutes =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    ReplaceableReferences(ReferenceResolver resolver, ServerObjects serverObjects) {
        this.resolver = resolver;
        this.replacements = serverObjects.replacements();
        this.serverObjects = serverObjects;
    }

    /** Empty for an environment entry that has no value. */
    Optional<Binding> resolve(Reference reference, ReferenceSite site) {
        List<String> names = resolver.namesOf(reference);
        replacements.mention(names);
        Optional<Binding> real;
        try {
            real = resolver.resolve(reference, site);
            if (real.filter(substitutes::contains).isPresent()) {
                // Another reference of its name came first, and a failure must name this one.
                throw new Problem(reference.place(), "nothing is bound to " + reference.name() + ".");
            }
            real.ifPresent(binding -> resolved.add(new Resolved(reference, names, binding)));
        } catch (Problem problem) {
            Binding found = substituteFor(reference, names, problem).orElseThrow(() -> withAdvice(problem, reference));
            Binding substitute = replaceable(reference, names, found);
            if (apiOf(reference).isPresent()) {
                substitutes.add(substitute);
            }
            return Optional.of(substitute);
        }
        return real.map(binding -> replaceable(reference, names, binding));
    }

    /** Whether a reference has resolved to something of the application's, and not to what only a test will supply. */
    boolean exists(Reference reference) {
        return resolved.stream().anyMatch(entry -> entry.reference().equals(reference));
    }

    /** The replacement for an environment entry that has no value. */
    Optional<Binding> replacementOf(Reference reference) {
        return replacements
                .ofResource(reference.type(), reference.type(), reference.names())
                .map(Binding::of);
    }

    /** What the references that a key means really stand for. */
    List<Binding> originalsOf(InjectionKey key) {
        return resolved.stream()
                .filter(entry -> entry.reference().type().isAssignableFrom(key.rawType())
                        && key.means(entry.real().type(), entry.names()))
                .map(Resolved::real)
                .toList();
    }

    /** Returns an action that forgets the references resolved from now on. */
    Runnable checkpoint() {
        int known = resolved.size();
        return () -> resolved.subList(known, resolved.size()).clear();
    }

    private Binding replaceable(Reference reference, List<String> names, Binding binding) {
        return new Binding(
                binding.type(),
                () -> replacements
                        .ofResource(reference.type(), binding.type(), names)
                        .orElseGet(binding::get));
    }

    private static Optional<ServerApi> apiOf(Reference reference) {
        return reference.target() instanceof Reference.ServerObject object
                ? ServerApi.ofClass(object.annotation())
                : ServerApi.supplying(InjectionKey.of(reference.type(), List.of()));
    }

    /** What a reference that does not resolve gets instead. An automatic mock comes before what stands for a server's object. */
    private Optional<Binding> substituteFor(Reference reference, List<String> names, Problem problem) {
        InjectionKey wanted = InjectionKey.of(reference.type(), List.of());
        Optional<ServerApi> api = apiOf(reference);
        Optional<InjectionKey> placeholder = api.isEmpty() || serverObjects.isMockedAutomatically(wanted)
                ? placeholderFor(reference, names)
                : Optional.empty();
        if (placeholder.isPresent()) {
            return Optional.of(new Binding(reference.type(), () -> replacements.valueOf(placeholder.get())));
        }
        String place = reference.injectionTargets().stream()
                .findFirst()
                .map(Problems::placeOf)
                .orElse(reference.place());
        Dependency dependency = new Dependency(wanted, names, place);
        return api.or(() ->
                        Optional.of(ServerApi.ADMINISTERED).filter(any -> resolver.leadsOutside(reference, problem)))
                .map(found -> new Binding(reference.type(), () -> serverObjects.standingFor(dependency, found)));
    }

    private Problem withAdvice(Problem problem, Reference reference) {
        return replacements.isUnderTest() && resolver.isAbsent(reference)
                ? new Problem(
                        problem.place(),
                        problem.explanation() + " A test can also supply it, with @Mock or @Replace.",
                        problem.getCause())
                : problem;
    }

    private Optional<InjectionKey> placeholderFor(Reference reference, List<String> names) {
        return resolver.isAbsent(reference)
                ? replacements.placeholderFor(
                        InjectionKey.of(reference.type(), List.of()),
                        key -> reference.type().isAssignableFrom(key.rawType()) && key.means(reference.type(), names))
                : Optional.empty();
    }
}
