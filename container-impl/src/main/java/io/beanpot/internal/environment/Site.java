package io.beanpot.internal.environment;

import io.beanpot.internal.model.EnterpriseBean;
import io.beanpot.internal.naming.Namespace;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * From where a reference is made.
 *
 * @param module the referring class's module, if it is in one
 * @param bean the referring bean, if it is an enterprise bean
 */
record Site(
        Namespace namespace,
        @Nullable Path module,
        @Nullable EnterpriseBean bean) {}
