package io.beanpot.internal.component.cdi;

import static java.util.stream.Collectors.joining;

import io.beanpot.internal.application.model.BeanArchive.Undiscovered;
import io.beanpot.internal.core.replace.DeferredProblems;
import io.beanpot.internal.core.replace.Dependency;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.core.server.ServerApi;
import io.beanpot.internal.core.server.ServerObjects;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import jakarta.enterprise.inject.spi.AnnotatedCallable;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.weld.bean.AbstractProducerBean;
import org.jboss.weld.manager.BeanManagerImpl;

/** Finds something for each injection point that has no bean, or says in the container's own words what is wrong. */
final class InjectionPoints {

    private final BeanManagerImpl manager;
    private final PlaceholderBeans placeholders;
    private final Replacements replacements;
    private final ServerObjects serverObjects;
    private final UndiscoveredClasses undiscovered;
    private final boolean narrowed;

    /** The keys without a bean that only replaced beans and libraries ask for. */
    private final Set<InjectionKey> deferred = new LinkedHashSet<>();

    InjectionPoints(
            BeanManagerImpl manager,
            PlaceholderBeans placeholders,
            ServerObjects serverObjects,
            UndiscoveredClasses undiscovered,
            boolean narrowed) {
        this.manager = manager;
        this.placeholders = placeholders;
        this.replacements = serverObjects.replacements();
        this.serverObjects = serverObjects;
        this.undiscovered = undiscovered;
        this.narrowed = narrowed;
    }

    BeanManagerImpl manager() {
        return manager;
    }

    /** The {@code @Inject} members of a class that is no bean. */
    Stream<InjectionPoint> of(AnnotatedType<?> type) {
        return Stream.concat(
                type.getFields().stream()
                        .filter(field -> field.isAnnotationPresent(Inject.class) && !field.isStatic())
                        .map(manager::createInjectionPoint),
                Stream.<AnnotatedCallable<?>>concat(type.getMethods().stream(), type.getConstructors().stream())
                        .filter(callable -> callable.isAnnotationPresent(Inject.class) && !callable.isStatic())
                        .flatMap(callable -> callable.getParameters().stream())
                        .map(manager::createInjectionPoint));
    }

    void check(AnnotatedType<?> type, Problems problems) {
        of(type).forEach(point -> check(point, problems));
    }

    void check(InjectionPoint point, Problems problems) {
        if (point.isDelegate() || point.getMember() == null) {
            return;
        }
        InjectionKey wanted = keyOf(point);
        if (wanted.rawType() == Provider.class && wanted.type() instanceof ParameterizedType provider) {
            InjectionKey provided =
                    new InjectionKey(provider.getActualTypeArguments()[0], wanted.qualifiers(), Optional.empty());
            if (!(provided.type() instanceof WildcardType || provided.type() instanceof TypeVariable)
                    && beansFor(provided, manager).isEmpty()) {
                supplyServerObject(provided);
            }
        }
        Set<Bean<?>> beans = manager.getBeanResolver().resolve(manager.getBeans(point));
        if (beans.size() > 1) {
            report(point, "@Inject of " + wanted + " " + describeAmbiguity(beans), problems);
        } else if (beans.isEmpty() && !supply(wanted)) {
            report(point, "@Inject finds no bean for " + wanted + ". " + adviceFor(wanted), problems);
        } else if (beans.stream().findAny().orElse(null) instanceof SuppliedBean supplied) {
            supplied.source.prepare();
        }
    }

    /**
     * A class that one of the injection points cannot do without, and that only a bare {@code beans.xml} leaves out.
     *
     * @param replaced what a test supplies
     */
    Optional<Undiscovered> lackOfDiscovery(Stream<InjectionPoint> points, List<InjectionKey> replaced) {
        return points.filter(
                        point -> !point.isDelegate() && manager.getBeans(point).isEmpty())
                .filter(point -> point.getMember() != null
                        && !replacements.deferredProblems().covers(ownerOf(point)))
                .map(InjectionPoints::keyOf)
                .filter(wanted -> !placeholders.wouldSupply(wanted, replaced))
                .flatMap(wanted -> undiscovered.supplying(wanted).stream())
                .filter(left -> left.bareBeansXml().isPresent())
                .findFirst();
    }

    /** Runs Weld's own validation, for which the deferred injection points have beans. */
    void whileDeferred(Runnable validation) {
        deferred.forEach(placeholders::show);
        validation.run();
        deferred.stream()
                .filter(key -> !replacements.placeholders().contains(key))
                .forEach(placeholders::hide);
    }

    String adviceFor(InjectionKey wanted) {
        if (wanted.rawType() == EntityManager.class || wanted.rawType() == EntityManagerFactory.class) {
            return "A persistence unit is one if it has these qualifiers as <qualifier> elements, or if it is the only JTA"
                    + " unit without any. Or else write a producer, or use @PersistenceContext.";
        }
        return undiscovered
                .supplying(wanted)
                .map(left -> left.className() + " is none, as it has no bean-defining annotation. Give it a scope, set"
                        + " bean-discovery-mode=\"all\" in its beans.xml, or name it in a test's @Deploy(with).")
                .orElse("Deploy one: a session bean with that view, a class with a scope, or a producer."
                        + (narrowed ? " The deployment is narrowed, and may leave it out." : ""));
    }

    static String describeAmbiguity(Set<Bean<?>> beans) {
        String names = beans.stream()
                .map(bean -> bean.getBeanClass().getSimpleName())
                .sorted()
                .collect(joining(", "));
        return "matches " + beans.size() + " beans (" + names + "). Choose one with a qualifier or an alternative.";
    }

    /** An automatic mock comes first, so that a test can have the same one injected. */
    private boolean supply(InjectionKey wanted) {
        return (serverObjects.isMockedAutomatically(wanted) && placeholders.supply(wanted))
                || supplyServerObject(wanted)
                || placeholders.supply(wanted)
                || supplyDefaultExecutor(wanted);
    }

    /** The definition of an executor may give it qualifiers. As under any name, the default one answers. */
    private boolean supplyDefaultExecutor(InjectionKey wanted) {
        boolean hasDefault = wanted.rawType().getPackageName().equals("jakarta.enterprise.concurrent")
                && manager.getBeans(wanted.type()).size() == 1;
        if (hasDefault) {
            SuppliedBean.Source source = (dependency, forBean) ->
                    manager.createInstance().select(wanted.rawType()).get();
            WeldInternals.addBean(new SuppliedBean(wanted, source, replacements, manager), manager);
        }
        return hasDefault;
    }

    private boolean supplyServerObject(InjectionKey wanted) {
        Optional<ServerApi> supplier = ServerApi.supplying(wanted);
        supplier.ifPresent(api -> WeldInternals.addBean(
                new SuppliedBean(wanted, new OfServer(serverObjects, api), replacements, manager), manager));
        return supplier.isPresent();
    }

    private void report(InjectionPoint point, String explanation, Problems problems) {
        Problem problem = new Problem(Problems.placeOf(point.getMember()), explanation);
        Bean<?> bean = point.getBean();
        DeferredProblems deferredProblems = replacements.deferredProblems();
        if ((bean != null && undiscovered.archive().ofLibraries().contains(bean.getBeanClass()))
                || (bean instanceof AbstractProducerBean
                        ? deferredProblems.deferProducerOf(ownerOf(point))
                        : deferredProblems.defer(ownerOf(point), problem))) {
            deferred.add(keyOf(point));
        } else {
            problems.add(problem);
        }
    }

    /** The class of the objects that need the injection point. */
    private static Class<?> ownerOf(InjectionPoint point) {
        Bean<?> bean = point.getBean();
        if (bean instanceof AbstractProducerBean<?, ?, ?> producer) {
            return producer.getType();
        }
        return bean != null ? bean.getBeanClass() : point.getMember().getDeclaringClass();
    }

    static Set<Bean<?>> beansFor(InjectionKey key, BeanManagerImpl manager) {
        return manager.getBeans(key.type(), key.qualifierArray());
    }

    static Dependency dependencyOf(InjectionPoint point) {
        return Dependency.of(keyOf(point), point.getMember());
    }

    private static InjectionKey keyOf(InjectionPoint point) {
        return InjectionKey.of(point.getType(), point.getQualifiers());
    }

    private record OfServer(ServerObjects objects, ServerApi api) implements SuppliedBean.Source {

        @Override
        public Object make(Dependency dependency, boolean forBean) {
            return objects.standingFor(dependency, api);
        }

        @Override
        public boolean isReal() {
            return false;
        }
    }
}
