package io.beanpot.internal.container;

import static java.util.stream.Collectors.joining;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.component.bean.Beans;
import io.beanpot.internal.component.cdi.CdiReplacementPoints;
import io.beanpot.internal.component.environment.Environment;
import io.beanpot.internal.core.naming.Binding;
import io.beanpot.internal.core.replace.Replacement;
import io.beanpot.internal.core.replace.ReplacementPoint;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.inject.ResourceId;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Spelling;
import io.beanpot.internal.support.problem.Tolerance;
import jakarta.enterprise.inject.spi.Bean;
import java.lang.reflect.ParameterizedType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out which bean or resource an injection key means, and installs a replacement there. */
public final class Replacer {
    private final Application application;
    private final Beans beans;
    private final Environment environment;
    private final CdiReplacementPoints cdi;
    private final Replacements replacements;
    private final Tolerance tolerance;

    /** Destroys the real objects behind the spies, when the application stops. */
    final Teardown originals = new Teardown();

    private final Set<InjectionKey> unmatched = ConcurrentHashMap.newKeySet();
    private Teardown untilReset = new Teardown();

    Replacer(
            Application application,
            Beans beans,
            Environment environment,
            CdiReplacementPoints cdi,
            Replacements replacements,
            Tolerance tolerance) {
        this.application = application;
        this.beans = beans;
        this.environment = environment;
        this.cdi = cdi;
        this.replacements = replacements;
        this.tolerance = tolerance;
    }

    /** Whether a test that replaces just these would find the container as one that was deployed for it. */
    public boolean suits(List<InjectionKey> keys) {
        return keys.stream().noneMatch(cdi::needsBoot)
                && keys.containsAll(replacements.deferredProblems().required())
                && replacements.placeholders().stream()
                        .allMatch(placeholder -> replacements.isAutomatic(placeholder) || keys.contains(placeholder));
    }

    /** Idle stateless instances are destroyed, so that the next ones are injected with the replacement. */
    public synchronized void replace(InjectionKey key, Object value) {
        beans.emptyPools();
        Replacement replacement = new Replacement(key, value, Optional.empty());
        pointsOf(key).forEach(point -> untilReset.then(point.install(replacement)));
        untilReset.then(replacements.register(value));
    }

    /**
     * Replaces what a key means with a spy that a function makes around the real object, which is made on first use.
     *
     * @return the spy, unless there is no real object
     */
    public synchronized Optional<Object> spy(InjectionKey key, Function<Supplier<Object>, Object> around) {
        // Only the first point with a real object: a resource may be what the bean of the same type produces.
        for (ReplacementPoint point : pointsOf(key)) {
            Optional<Supplier<Object>> real = originalAt(point);
            if (real.isPresent()) {
                Object spy = around.apply(real.get());
                untilReset.then(point.install(new Replacement(key, spy, real)));
                untilReset.then(replacements.register(spy));
                return Optional.of(spy);
            }
        }
        return Optional.empty();
    }

    /** The real object that a key means, which is made on first use. Ask before it is replaced. */
    public synchronized Optional<Supplier<Object>> originalOf(InjectionKey key) {
        return pointsOf(key).stream()
                .flatMap(point -> originalAt(point).stream())
                .findFirst();
    }

    /** Lets the present replacements outlast resets, until the result is closed. Later ones must have left by then. */
    public synchronized AutoCloseable hold() {
        Teardown held = untilReset;
        untilReset = new Teardown();
        return () -> Teardown.run(this::undo, held);
    }

    /** Asked after a test, as a name that nothing declares may still have been looked up. */
    public void warnOfUnmatchedNames() {
        if (unmatched.isEmpty()) {
            return;
        }
        Set<String> known = Stream.of(
                        replacements.askedNames().stream(),
                        cdi.namesOfInjectionPoints(),
                        application.beans().stream().map(EnterpriseBean::name))
                .flatMap(names -> names)
                .map(ResourceId::of)
                .collect(Collectors.toSet());
        for (InjectionKey key : unmatched) {
            String name = ResourceId.of(key.name().orElseThrow());
            if (!known.contains(name)) {
                tolerance.warnOnce("The replacement of " + key + " has had no effect: nothing has that name."
                        + Spelling.suggestion(name, known));
            }
        }
        unmatched.clear();
    }

    synchronized void undo() {
        untilReset.close();
    }

    private List<ReplacementPoint> pointsOf(InjectionKey key) {
        if (key.rawType() == Object.class) {
            throw CdiReplacementPoints.refusal(key, "every bean has that type. Use the bean's own.");
        }
        Set<Bean<?>> cdiBeans = key.name().isPresent() ? Set.of() : cdi.candidates(key);
        List<EnterpriseBean> enterpriseBeans = cdiBeans.isEmpty()
                ? enterpriseBeansOf(key)
                : cdiBeans.stream()
                        .flatMap(bean -> cdi.enterpriseBeanOf(bean).stream())
                        .toList();
        ReplacementPoint resources = new ResourcePoint(key);
        if (cdiBeans.size() <= 1 && enterpriseBeans.size() == 1) {
            return List.of(beans.get(enterpriseBeans.get(0)).replacementPointAs(key.rawType()));
        } else if (cdiBeans.size() == 1) {
            return List.of(resources, cdi.pointOf(cdiBeans.iterator().next(), key));
        } else if (cdiBeans.isEmpty() && enterpriseBeans.isEmpty()) {
            if (key.name().isPresent() && environment.resourcesOf(key).isEmpty()) {
                unmatched.add(key);
            }
            return key.name().isPresent() ? List.of(resources) : List.of(resources, cdi.newPoint());
        } else if (enterpriseBeans.isEmpty() && !environment.resourcesOf(key).isEmpty()) {
            return List.of(resources);
        }
        Stream<Class<?>> classes = cdiBeans.isEmpty()
                ? enterpriseBeans.stream().map(EnterpriseBean::beanClass)
                : cdiBeans.stream().map(Bean::getBeanClass);
        String names = classes.map(Class::getSimpleName).sorted().collect(joining(", "));
        throw CdiReplacementPoints.refusal(
                key, "it matches several beans (" + names + "). Choose one by its class, its qualifiers or its name.");
    }

    /** The beans that CDI does not find: by their name, a remote view, or the class of a message-driven bean. */
    private List<EnterpriseBean> enterpriseBeansOf(InjectionKey key) {
        Class<?> type = key.rawType();
        return key.name().map(name -> application.beansLinked(name, null)).orElseGet(application::beans).stream()
                .filter(bean -> key.qualifiers().isEmpty()
                        && !(key.type() instanceof ParameterizedType
                                && key.name().isEmpty()))
                .filter(bean -> bean.beanClass() == type
                        || bean.views().stream().anyMatch(view -> view.kind().isBusiness() && view.type() == type))
                .toList();
    }

    private Optional<Supplier<Object>> originalAt(ReplacementPoint point) {
        return point.original(originals).map(source -> point.isScoped() ? source : untilStop(source));
    }

    private Supplier<Object> untilStop(Supplier<Object> source) {
        Lazy<Object> real = new Lazy<>(source);
        return () -> {
            if (real.ifMade().isEmpty()) {
                originals.then(real::take);
            }
            return real.get();
        };
    }

    /** Every reference and JNDI name that the key means. */
    private final class ResourcePoint implements ReplacementPoint {
        private final InjectionKey key;

        ResourcePoint(InjectionKey key) {
            this.key = key;
        }

        @Override
        public Optional<Supplier<Object>> original(Teardown atStop) {
            // Two references to one resource may give two handles, which then describe themselves alike.
            Map<String, Object> resources = new TreeMap<>();
            environment.resourcesOf(key).stream()
                    .map(Binding::get)
                    .forEach(resource -> resources.put(resource.toString(), resource));
            if (resources.size() > 1) {
                throw CdiReplacementPoints.refusal(
                        key,
                        "a spy wraps one resource, and this matches " + resources.keySet()
                                + ". Choose one by its name.");
            }
            return resources.values().stream().findFirst().map(resource -> () -> resource);
        }

        @Override
        public AutoCloseable install(Replacement replacement) {
            return replacements.install(replacement);
        }
    }
}
