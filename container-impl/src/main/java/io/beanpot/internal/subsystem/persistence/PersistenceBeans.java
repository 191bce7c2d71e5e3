package io.beanpot.internal.subsystem.persistence;

import static java.util.stream.Collectors.toMap;

import io.beanpot.internal.component.cdi.SuppliedBean;
import io.beanpot.internal.core.replace.Dependency;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.problem.Tolerance;
import jakarta.enterprise.context.ContextNotActiveException;
import jakarta.enterprise.inject.literal.NamedLiteral;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.SchemaManager;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.metamodel.Metamodel;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** The CDI beans of the persistence units: Jakarta EE 11, "Obtaining an Entity Manager using CDI injection". */
final class PersistenceBeans {

    private static final Map<Class<?>, Function<EntityManagerFactory, Object>> OF_THE_FACTORY = Map.of(
            EntityManagerFactory.class, factory -> factory,
            CriteriaBuilder.class, EntityManagerFactory::getCriteriaBuilder,
            PersistenceUnitUtil.class, EntityManagerFactory::getPersistenceUnitUtil,
            jakarta.persistence.Cache.class, EntityManagerFactory::getCache,
            Metamodel.class, EntityManagerFactory::getMetamodel,
            SchemaManager.class, EntityManagerFactory::getSchemaManager);

    private PersistenceBeans() {}

    /** Where several units claim a type and qualifiers, none has them. */
    static Map<InjectionKey, SuppliedBean.Source> of(List<ManagedUnit> units, Tolerance tolerance) {
        Map<InjectionKey, List<SuppliedBean.Source>> claims = new LinkedHashMap<>();
        BiConsumer<InjectionKey, SuppliedBean.Source> claim = (target, source) ->
                claims.computeIfAbsent(target, any -> new ArrayList<>()).add(source);
        for (ManagedUnit unit : units) {
            List<Annotation> qualifiers = unit.definition().qualifiers();
            OF_THE_FACTORY.forEach((type, part) -> claim.accept(
                    InjectionKey.of(type, qualifiers),
                    new OfUnit(unit, (dependency, forBean) -> part.apply(unit.factory()))));
            claim.accept(
                    InjectionKey.of(EntityManagerFactory.class, List.of(NamedLiteral.of(unit.toString()))),
                    new OfUnit(unit, (dependency, forBean) -> unit.factory()));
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
