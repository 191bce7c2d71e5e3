package io.beanpot.internal.component.environment;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.Reference;
import io.beanpot.internal.application.openejb.EntryConverter;
import io.beanpot.internal.application.reader.ReferenceReader;
import io.beanpot.internal.application.validate.ReferenceRules;
import io.beanpot.internal.component.cdi.ResourceInjector;
import io.beanpot.internal.component.invocation.CallPhase;
import io.beanpot.internal.component.invocation.CallStack;
import io.beanpot.internal.component.invocation.Invocation;
import io.beanpot.internal.core.naming.Binding;
import io.beanpot.internal.core.naming.CurrentNamespace;
import io.beanpot.internal.core.replace.DeferredProblems;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.problem.Tolerance;
import io.beanpot.internal.support.reflect.Hierarchy;
import io.beanpot.internal.support.reflect.Members;
import jakarta.enterprise.inject.Produces;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds the resolved references of each bean and class, and puts them into new instances. */
final class ReferenceInjector implements ResourceInjector {

    /** @param source empty while an environment entry has no value, and the member then keeps its own */
    private record Injection(Member member, Supplier<Optional<Binding>> source) {}

    /** @param component the class whose reference it is; none for a {@code web.xml}'s, which no component may need */
    private record Pending(
            Reference reference,
            ReferenceSite site,
            @Nullable Class<?> component,
            List<Injection> injections) {

        /** Whether it may stand for a name that another reference has yet to bind. */
        boolean waits() {
            if (reference.target() instanceof Reference.Lookup lookup) {
                return site.namespace().find(lookup.name()).isEmpty();
            }
            return reference.target() instanceof Reference.Value entry
                    ? entry.value().isEmpty()
                            && site.namespace().find(reference.name()).isEmpty()
                    : reference.target() instanceof Reference.Resource;
        }
    }

    private final Namespaces namespaces;
    private final ReplaceableReferences resolver;
    private final WebReferences web;
    private final CallStack calls;
    private final Tolerance tolerance;
    private final DeferredProblems deferredProblems;
    private final Map<EnterpriseBean, Map<Class<?>, List<Injection>>> ofBeans = new HashMap<>();
    private final Map<EnterpriseBean, List<Injection>> declared = new HashMap<>();
    private final Map<Class<?>, List<Injection>> ofClasses = new ConcurrentHashMap<>();

    ReferenceInjector(
            Namespaces namespaces,
            ReplaceableReferences resolver,
            WebReferences web,
            CallStack calls,
            Tolerance tolerance,
            DeferredProblems deferredProblems) {
        this.web = web;
        this.namespaces = namespaces;
        this.resolver = resolver;
        this.calls = calls;
        this.tolerance = tolerance;
        this.deferredProblems = deferredProblems;
    }

    void link(List<EnterpriseBean> beans, Problems problems) {

        List<Pending> pending = new ArrayList<>();
        web.forEach((module, reference) -> {
            ReferenceSite site = new ReferenceSite(namespaces.ofModule(module.location()), module.location(), null);
            pending.add(new Pending(reference, site, null, new ArrayList<>()));
        });
        for (EnterpriseBean bean : beans) {
            List<Injection> own = declared.computeIfAbsent(bean, key -> new ArrayList<>());
            ReferenceSite site = namespaces.siteOf(bean);
            web.applyTo(bean.references(), bean.beanClass(), site)
                    .forEach(reference -> pending.add(new Pending(reference, site, bean.beanClass(), own)));
        }
        link(pending.stream(), problems);
        declared.forEach((bean, all) -> {
            Map<Class<?>, List<Injection>> byClass = new HashMap<>();
            byClass.put(bean.beanClass(), applicable(all, bean.beanClass()));
            bean.interceptorClasses().forEach(each -> byClass.put(each.type(), applicable(all, each.type())));
            ofBeans.put(bean, byClass);
        });
    }

    /** An interceptor that CDI binds to a bean shares the bean's environment, which overrides its annotations (10.2). */
    void link(EnterpriseBean bean, Class<?> interceptor, Problems problems) {
        ReferenceSite site = namespaces.siteOf(bean);
        List<Injection> injections = new ArrayList<>(requireNonNull(declared.get(bean)));
        Set<Member> described = injections.stream().map(Injection::member).collect(toSet());
        Stream<Pending> pending = ReferenceReader.ofClass(interceptor, problems).stream()
                .filter(reference -> reference.injectionTargets().stream().noneMatch(described::contains))
                .map(reference -> site.namespace().find(reference.name()).isPresent()
                        ? reference.standingFor(reference.name())
                        : reference)
                .map(reference -> new Pending(reference, site, bean.beanClass(), injections));
        link(pending, problems);
        requireNonNull(ofBeans.get(bean)).put(interceptor, applicable(injections, interceptor));
    }

    /** Links a class that is no enterprise bean, unless that was done before. */
    synchronized void link(Class<?> type, Problems problems) {
        if (!ofClasses.containsKey(type)) {
            List<Injection> injections = new ArrayList<>();
            int known = problems.count();
            ReferenceSite site = namespaces.siteOf(type);
            List<Reference> references = web.applyTo(ReferenceReader.ofClass(type, problems), type, site);
            references.forEach(reference -> ReferenceRules.check(reference, problems));
            link(references.stream().map(reference -> new Pending(reference, site, type, injections)), problems);
            if (problems.count() == known) {
                ofClasses.put(type, applicable(injections, type));
            }
        }
    }

    /** Returns an action that forgets the classes linked from now on. */
    Runnable checkpoint() {
        Set<Class<?>> known = Set.copyOf(ofClasses.keySet());
        return () -> {
            if (ofClasses.size() > known.size()) {
                ofClasses.keySet().retainAll(known);
            }
        };
    }

    @Override
    public void inject(Class<?> type, @Nullable Object target) {
        deferredProblems.requireNone(type);
        for (Injection injection : injectionsFor(type)) {
            if (target != null || Modifier.isStatic(injection.member().getModifiers())) {
                try {
                    injection.source().get().ifPresent(binding -> set(injection.member(), target, binding.get()));
                } catch (Problem problem) {
                    // A producer field's problem is its product's, and valueOf raises it there.
                    if (!(injection.member() instanceof Field field && field.isAnnotationPresent(Produces.class))) {
                        throw problem;
                    }
                }
            }
        }
    }

    @Override
    public Optional<Object> valueOf(Class<?> type, Field producer) {
        return injectionsFor(type).stream()
                .filter(injection -> injection.member().equals(producer))
                .flatMap(injection -> injection.source().get().stream())
                .map(binding -> fitted(binding.get(), producer))
                .findFirst();
    }

    /** A bean and its interceptors share the bean's environment; any other class has its own. */
    private List<Injection> injectionsFor(Class<?> type) {
        Invocation call = calls.current();
        List<Injection> injections = call != null && call.phase() == CallPhase.INJECTION
                ? ofBeans.getOrDefault(call.bean(), Map.of()).get(type)
                : null;
        if (injections == null && !ofClasses.containsKey(type)) {
            Problems problems = new Problems("Cannot inject " + type.getName(), tolerance);
            link(type, problems);
            problems.throwIfAny();
        }
        return injections != null ? injections : requireNonNull(ofClasses.get(type));
    }

    private void link(Stream<Pending> references, Problems problems) {
        List<Pending> remaining = references.toList();
        while (!remaining.isEmpty()) {
            Map<Boolean, List<Pending>> split = remaining.stream().collect(Collectors.partitioningBy(Pending::waits));
            List<Pending> ready = split.getOrDefault(false, List.of());
            (ready.isEmpty() ? remaining : ready).forEach(pending -> problems.check(() -> link(pending)));
            remaining = ready.isEmpty() ? List.of() : split.getOrDefault(true, List.of());
        }
    }

    private void link(Pending pending) {
        Reference reference = pending.reference();
        Optional<Binding> resolved = resolve(pending);
        resolved.ifPresent(binding -> pending.site().namespace().bind(reference.name(), binding));
        // A CDI bean has no entries of its own, and sees those of the bean that it works for.
        Supplier<Optional<Binding>> source = resolved.isPresent()
                ? () -> resolved
                : () -> resolver.replacementOf(reference)
                        .or(() -> CurrentNamespace.get().flatMap(current -> current.find(reference.name())));
        for (Member member : reference.injectionTargets()) {
            // A text that does not convert fails the deployment, not some later call.
            resolved.filter(binding -> binding.type() == String.class && resolver.exists(reference))
                    .ifPresent(text -> fitted(text.get(), member));
            pending.injections().add(new Injection(member, source));
        }
    }

    private Optional<Binding> resolve(Pending pending) {
        try {
            return resolver.resolve(pending.reference(), pending.site());
        } catch (Problem problem) {
            Class<?> component = pending.component();
            if (component == null) {
                return Optional.of(web.unresolved(pending.reference(), problem));
            } else if (deferredProblems.defer(component, problem)) {
                return Optional.empty();
            }
            throw problem;
        }
    }

    /** A superclass is injected first, and each class's fields before its setters. */
    private static List<Injection> applicable(List<Injection> injections, Class<?> type) {
        List<Class<?>> classes = injections.isEmpty() ? List.of() : new Hierarchy(type).classes();
        return injections.stream()
                .filter(injection -> classes.contains(injection.member().getDeclaringClass()))
                .sorted(Comparator.<Injection>comparingInt(
                                injection -> classes.indexOf(injection.member().getDeclaringClass()))
                        .thenComparing(injection -> injection.member() instanceof Method))
                .toList();
    }

    private Object fitted(Object value, Member member) {
        if (!(value instanceof String text)) {
            return value;
        }
        Type type = member instanceof Field field
                ? field.getGenericType()
                : ((Method) member).getGenericParameterTypes()[0];
        try {
            return EntryConverter.convert(text, type, namespaces.root().loader());
        } catch (IllegalArgumentException e) {
            throw new Problem(
                    Problems.placeOf(member),
                    "\"" + text + "\" is no " + type.getTypeName() + ": " + e.getMessage(),
                    e);
        }
    }

    private void set(Member member, @Nullable Object target, Object value) {
        Object fitted = fitted(value, member);
        try {
            Members.set(member, target, fitted);
        } catch (Exception e) {
            throw new Problem(Problems.placeOf(member), "cannot be injected: " + e, e);
        }
    }
}
