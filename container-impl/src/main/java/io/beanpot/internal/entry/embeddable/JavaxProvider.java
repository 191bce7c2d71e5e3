package io.beanpot.internal.entry.embeddable;

import io.beanpot.internal.application.validate.ClassPathRules;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Is found by {@code javax.ejb.embeddable.EJBContainer}, which would otherwise only say that it has no provider. */
public final class JavaxProvider implements javax.ejb.spi.EJBContainerProvider {
    /** For the service loader. */
    public JavaxProvider() {}

    @Override
    @SuppressWarnings("DoNotCallSuggester") // The API calls it.
    public javax.ejb.embeddable.EJBContainer createEJBContainer(@Nullable Map<?, ?> properties) {
        throw new javax.ejb.EJBException("This code is compiled against javax.ejb. " + ClassPathRules.NAMESPACE_ADVICE);
    }
}
