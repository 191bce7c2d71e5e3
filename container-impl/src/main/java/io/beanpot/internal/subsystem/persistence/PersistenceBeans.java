package io.beanpot.internal.subsystem.persistence;

import static java.util.stream.Collectors.toMap;

import io.beanpot.ContainerException;
import io.beanpot.internal.component.cdi.SuppliedBean;
import io.beanpot.internal.core.replace.Dependency;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Tolerance;
import jakarta.enterprise.context.ContextNotActiveException;
import jakarta.enterprise.inject.literal.NamedLiteral;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The CDI beans of the persistence units: Jakarta EE 11, "Obtaining an Entity Manager using CDI injection". */
final class PersistenceBeans {

    /** By the names of their getters, as the last exists only since Jakarta EE 11. */
    private static final List<Method> PARTS_OF_THE_FACTORY = Stream.of(EntityManagerFactory.class.getMethods())
            .filter(method ->
                    method.getName().matches("get(CriteriaBuilder|PersistenceUnitUtil|Cache|Metamodel|SchemaManager)"))
            .toList();

    private PersistenceBeans() {}

    /** Where several units claim a type and qualifiers, none has them. */
    static Map<InjectionKey, SuppliedBean.Source> of(List<ManagedUnit> units, Tolerance tolerance) {
        Map<InjectionKey, List<SuppliedBean.Source>> claims = new LinkedHashMap<>();
        BiConsumer<InjectionKey, SuppliedBean.Source> claim = (target, source) ->
                claims.computeIfAbsent(target, any -> new ArrayList<>()).add(source);
        for (ManagedUnit unit : units) {
            List<Annotation> qualifiers = unit.definition().qualifiers();
            SuppliedBean.Source factory = new OfUnit(unit, (dependency, forBean) -> unit.factory());
            claim.accept(InjectionKey.of(EntityManagerFactory.class, qualifiers), factory);
            PARTS_OF_THE_FACTORY.forEach(getter -> claim.accept(
                    InjectionKey.of(getter.getReturnType(), qualifiers),
                    new OfUnit(unit, (dependency, forBean) -> partOf(unit.factory(), getter))));
            claim.accept(
                    InjectionKey.of(EntityManagerFactory.class, List.of(NamedLiteral.of(unit.toString()))), factory);
            if (unit.isJta()) {
                SuppliedBean.Source managers = (dependency, forBean) -> unit.injectedEntityManager(() -> {
                    if (forBean && unit.definition().scope().isEmpty()) {
                        tolerateUseWithoutTransaction(dependency.place(), tolerance);
                    }
                });
                claim.accept(InjectionKey.of(EntityManager.class, qualifiers), new OfUnit(unit, managers));
            }
        }
        return claims.entrySet().stream()
                .filter(entry -> entry.getValue().size() == 1)
                .collect(toMap(Map.Entry::getKey, entry -> entry.getValue().get(0)));
    }

    private static Object partOf(EntityManagerFactory factory, Method getter) {
        try {
            return getter.invoke(factory);
        } catch (ReflectiveOperationException e) {
            throw new ContainerException(
                    "Cannot get the " + getter.getReturnType().getSimpleName() + ": " + Causes.summary(e), e);
        }
    }

    private static void tolerateUseWithoutTransaction(String place, Tolerance tolerance) {
        String rule =
                "an injected EntityManager is @TransactionScoped, and is used without a transaction. Begin one, or use @PersistenceContext.";
        if (tolerance.isStrict()) {
            throw new ContextNotActiveException(place + ": " + rule);
        }
        tolerance.tolerate(place, rule, "It reads as a @PersistenceContext does.");
    }

    private record OfUnit(ManagedUnit unit, SuppliedBean.Source objects) implements SuppliedBean.Source {

        @Override
        public Object make(Dependency dependency, boolean forBean) {
            return objects.make(dependency, forBean);
        }

        @Override
        public List<String> names() {
            return List.of(unit.toString());
        }

        @Override
        public void prepare() {
            unit.markUsed();
        }
    }
}
