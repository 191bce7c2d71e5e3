package io.beanpot.internal.environment;

import io.beanpot.internal.model.Reference;
import io.beanpot.internal.naming.Binding;
import io.beanpot.internal.problem.Problem;
import io.beanpot.internal.replace.Replacements;
import io.beanpot.internal.replace.Target;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** Resolves references so that a replacement comes before what they stand for, and may be all that there is. */
final class ReplaceableReferences {
    private record Resolved(Reference reference, List<String> names, Binding real) {}

    private final ReferenceResolver resolver;
    private final Replacements replacements;
    private final List<Resolved> resolved = new CopyOnWriteArrayList<>();

    ReplaceableReferences(ReferenceResolver resolver, Replacements replacements) {
        this.resolver = resolver;
        this.replacements = replacements;
    }

    /** Empty for an environment entry that has no value. */
    Optional<Binding> resolve(Reference reference, Site site) {
        List<String> names = resolver.namesOf(reference);
        Optional<Binding> real;
        try {
            real = resolver.resolve(reference, site);
            real.ifPresent(binding -> resolved.add(new Resolved(reference, names, binding)));
        } catch (Problem problem) {
            Target placeholder = placeholderFor(reference, names).orElseThrow(() -> problem);
            real = Optional.of(new Binding(reference.type(), () -> replacements.valueOf(placeholder)));
        }
        return real.map(binding -> new Binding(
                binding.type(),
                () -> replacements
                        .ofResource(reference.type(), binding.type(), names)
                        .orElseGet(binding::get)));
    }

    /** The replacement for an environment entry that has no value. */
    Optional<Binding> replacementOf(Reference reference) {
        return replacements
                .ofResource(reference.type(), reference.type(), reference.names())
                .map(Binding::of);
    }

    /** What the references that a target means really stand for. */
    List<Binding> originalsOf(Target target) {
        return resolved.stream()
                .filter(entry -> entry.reference().type().isAssignableFrom(target.rawType())
                        && target.means(entry.real().type(), entry.names()))
                .map(Resolved::real)
                .toList();
    }

    /** Gives what forgets the references that are resolved from now on. */
    Runnable checkpoint() {
        int known = resolved.size();
        return () -> resolved.subList(known, resolved.size()).clear();
    }

    private Optional<Target> placeholderFor(Reference reference, List<String> names) {
        return resolver.isAbsent(reference)
                ? replacements.placeholderFor(
                        Target.of(reference.type(), List.of()),
                        target -> reference.type().isAssignableFrom(target.rawType())
                                && target.means(reference.type(), names))
                : Optional.empty();
    }
}
