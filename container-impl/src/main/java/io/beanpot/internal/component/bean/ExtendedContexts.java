package io.beanpot.internal.component.bean;

import io.beanpot.internal.application.model.EnterpriseBean;
import org.jspecify.annotations.Nullable;

/** The extended persistence contexts of one stateful session: Persistence 3.2, 7.7.3. */
public interface ExtendedContexts {
    /** Makes those of a new session, which inherits from the session that creates it. */
    interface Factory {
        ExtendedContexts create(EnterpriseBean bean, @Nullable ExtendedContexts creator);
    }

    boolean isEmpty();

    /** Brings them into the current transaction. */
    void bind();

    void release();
}
