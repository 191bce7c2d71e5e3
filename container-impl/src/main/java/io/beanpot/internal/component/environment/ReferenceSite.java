package io.beanpot.internal.component.environment;

import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.core.naming.Namespace;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The component, module and JNDI namespace in which a reference is declared.
 *
 * @param module the referring class's module, if it is in one
 * @param bean the referring bean, if it is an enterprise bean
 */
public record ReferenceSite(
        Namespace namespace,
        @Nullable Path module,
        @Nullable EnterpriseBean bean) {}
