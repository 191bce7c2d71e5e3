package io.beanpot.internal.component.cdi;

import io.beanpot.internal.application.model.EnterpriseBean;
import java.io.Serializable;

/** The interface through which CDI gets references to session beans. */
public interface SessionBeans {

    /** A stateless or singleton bean's one session object, or a new one of a stateful bean. */
    Session sessionOf(EnterpriseBean bean);

    /** A session object, as CDI holds it. */
    interface Session extends Serializable {
        <T> T reference(Class<T> view);

        /** Ends the session because its CDI context ends. */
        void destroy();

        boolean isRemoved();
    }
}
