package io.beanpot.internal.entry.embeddable;

import io.beanpot.internal.application.validate.ClassPathRules;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Is found by {@code jakarta.ejb.embeddable.EJBContainer}, which would otherwise only say that it has no provider. */
public final class JakartaProvider implements jakarta.ejb.spi.EJBContainerProvider {
    /** For the service loader. */
    public JakartaProvider() {}

    @Override
    @SuppressWarnings("DoNotCallSuggester") // The API calls it.
    public jakarta.ejb.embeddable.EJBContainer createEJBContainer(@Nullable Map<?, ?> properties) {
        throw new jakarta.ejb.EJBException(
                "This code is compiled against jakarta.ejb. " + ClassPathRules.NAMESPACE_ADVICE);
    }
}
