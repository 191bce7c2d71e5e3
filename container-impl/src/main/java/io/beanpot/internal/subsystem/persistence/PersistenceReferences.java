package io.beanpot.internal.subsystem.persistence;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.Reference;
import io.beanpot.internal.component.bean.Beans;
import io.beanpot.internal.component.environment.ReferenceSite;
import io.beanpot.internal.component.environment.ResourceFactory;
import io.beanpot.internal.core.naming.Binding;
import io.beanpot.internal.support.problem.Problem;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Resolves {@code @PersistenceContext} and {@code @PersistenceUnit}. */
final class PersistenceReferences implements ResourceFactory {
    private final PersistenceUnits units;
    private final Beans beans;

    /** The units of which each session of a stateful bean has an extended persistence context. */
    private final Map<EnterpriseBean, Map<ManagedUnit, Reference.PersistenceContext>> extended = new HashMap<>();

    PersistenceReferences(PersistenceUnits units, Beans beans) {
        this.units = units;
        this.beans = beans;
        beans.setExtendedContexts((bean, creator) -> new SessionPersistenceContexts(
                bean, extended.getOrDefault(bean, Map.of()), (SessionPersistenceContexts) creator));
    }

    @Override
    public Optional<Binding> resolve(Reference reference, ReferenceSite site) {
        if (reference.target() instanceof Reference.PersistenceContext context) {
            requireSubtype(reference, EntityManager.class, "@PersistenceContext");
            return Optional.of(entityManager(reference, context, site));
        } else if (reference.target() instanceof Reference.PersistenceUnit unit) {
            requireSubtype(reference, EntityManagerFactory.class, "@PersistenceUnit");
            return Optional.of(new Binding(
                    reference.type(), units.find(unit.unitName(), site.module(), reference.place())::factory));
        }
        return Optional.empty();
    }

    private Binding entityManager(Reference reference, Reference.PersistenceContext context, ReferenceSite site) {
        ManagedUnit unit = units.find(context.unitName(), site.module(), reference.place());
        EnterpriseBean bean = site.bean();
        if (!unit.isJta()) {
            throw new Problem(
                    reference.place(),
                    "the unit \"" + unit
                            + "\" is RESOURCE_LOCAL, so it has no container-managed entity manager. Use @PersistenceUnit, or make it JTA.");
        } else if (!context.extended()) {
            return Binding.of(
                    ContainerEntityManager.create(reference.type(), unit, new TransactionScope(unit, context)));
        } else if (bean == null || !(bean.kind() instanceof BeanKind.Stateful)) {
            throw new Problem(
                    reference.place(), "only a stateful session bean can have an EXTENDED persistence context.");
        }
        extended.computeIfAbsent(bean, key -> new LinkedHashMap<>()).putIfAbsent(unit, context);
        return new Binding(
                reference.type(),
                () -> ((SessionPersistenceContexts) beans.extendedContextsOf(bean))
                        .entityManager(unit, reference.type()));
    }

    private static void requireSubtype(Reference reference, Class<?> type, String annotation) {
        if (!type.isAssignableFrom(reference.type()) || !reference.type().isInterface()) {
            throw new Problem(
                    reference.place(),
                    annotation + " gives an " + type.getSimpleName() + ", not a "
                            + reference.type().getName() + ".");
        }
    }
}
