package io.beanpot.internal.component.cdi;

import io.beanpot.internal.support.lang.Lazy;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.Bean;
import java.lang.reflect.Constructor;
import java.util.Optional;
import org.jboss.weld.bean.SessionBean;
import org.jboss.weld.injection.producer.Instantiator;
import org.jboss.weld.manager.BeanManagerImpl;

/**
 * Generates the class through which CDI hands out a session bean when that is first injected. Weld would do it for each bean
 * at the boot, though a test injects few, and {@code @EJB} needs none.
 */
final class DeferredSessionProxies {
    private static final String SUFFIX = "EnterpriseProxy$";

    /** What Weld is given in place of each class. */
    private static final class NotYet {}

    private volatile boolean discovering = true;

    /** The class that Weld is to take for the one of this name, so that it generates none. */
    Optional<Class<?>> placeholderFor(String name) {
        return discovering && name.endsWith(SUFFIX) ? Optional.of(NotYet.class) : Optional.empty();
    }

    /** Called when Weld has defined its beans, and before it creates any. */
    void install(BeanManagerImpl manager) {
        discovering = false;
        for (Bean<?> bean : manager.getBeans()) {
            if (bean instanceof SessionBean<?> session) {
                defer(session);
            }
        }
    }

    private static <T> void defer(SessionBean<T> bean) {
        Lazy<Instantiator<T>> real = new Lazy<>(() -> WeldInternals.newProxyInstantiator(bean));
        WeldInternals.setProxyInstantiator(bean, new Instantiator<T>() {
            @Override
            public T newInstance(CreationalContext<T> context, BeanManagerImpl manager) {
                return real.get().newInstance(context, manager);
            }

            @Override
            public boolean hasInterceptorSupport() {
                return real.get().hasInterceptorSupport();
            }

            @Override
            public boolean hasDecoratorSupport() {
                return real.get().hasDecoratorSupport();
            }

            @Override
            public Constructor<T> getConstructor() {
                return real.get().getConstructor();
            }
        });
    }
}
