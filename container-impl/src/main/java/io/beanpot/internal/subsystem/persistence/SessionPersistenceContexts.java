package io.beanpot.internal.subsystem.persistence;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.Reference;
import io.beanpot.internal.component.bean.ExtendedContexts;
import io.beanpot.internal.support.reflect.Members;
import jakarta.ejb.EJBException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The persistence context that a stateful session holds for each of its units. */
final class SessionPersistenceContexts implements ExtendedContexts {
    private final Map<ManagedUnit, PersistenceContext> contexts = new LinkedHashMap<>();

    /** @param creator those of the stateful session that creates this one, from which it inherits */
    SessionPersistenceContexts(
            EnterpriseBean bean,
            Map<ManagedUnit, Reference.PersistenceContext> declared,
            @Nullable SessionPersistenceContexts creator) {
        declared.forEach((unit, reference) -> {
            PersistenceContext inherited = creator == null ? null : creator.contexts.get(unit);
            if (inherited != null && inherited.synchronization() != reference.synchronization()) {
                throw new EJBException(
                        bean + " wants a " + reference.synchronization() + " persistence context of the unit " + unit
                                + ", and would inherit one that is " + inherited.synchronization());
            }
            contexts.put(unit, inherited != null ? inherited : new PersistenceContext(unit, reference));
        });
        contexts.values().forEach(PersistenceContext::hold);
    }

    @Override
    public boolean isEmpty() {
        return contexts.isEmpty();
    }

    @Override
    public void bind() {
        contexts.values().forEach(PersistenceContext::bind);
    }

    @Override
    public void release() {
        contexts.values().forEach(PersistenceContext::release);
        contexts.clear();
    }

    /** An entity manager for one of them. */
    Object entityManager(ManagedUnit unit, Class<?> type) {
        PersistenceContext context = requireNonNull(contexts.get(unit));
        return ContainerEntityManager.create(type, unit, (method, arguments) -> {
            context.bind();
            return Members.invoke(method, context.manager(), arguments);
        });
    }
}
