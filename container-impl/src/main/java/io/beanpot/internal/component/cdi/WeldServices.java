package io.beanpot.internal.component.cdi;

import io.beanpot.internal.core.security.Callers;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.core.work.BorrowedExecutorService;
import io.beanpot.internal.core.work.WorkerPool;
import io.beanpot.internal.support.lang.Tasks;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.InjectionTarget;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.UserTransaction;
import java.security.Principal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jboss.weld.bootstrap.api.Service;
import org.jboss.weld.config.ConfigurationKey;
import org.jboss.weld.configuration.spi.ExternalConfiguration;
import org.jboss.weld.ejb.api.SessionObjectReference;
import org.jboss.weld.ejb.spi.EjbDescriptor;
import org.jboss.weld.ejb.spi.EjbServices;
import org.jboss.weld.ejb.spi.InterceptorBindings;
import org.jboss.weld.injection.spi.InjectionContext;
import org.jboss.weld.injection.spi.InjectionServices;
import org.jboss.weld.manager.api.ExecutorServices;
import org.jboss.weld.security.spi.SecurityServices;
import org.jboss.weld.transaction.spi.TransactionServices;

/** Adapts the container's services to Weld's SPI. */
final class WeldServices {
    private WeldServices() {}

    /** The container releases its own parts, so Weld has nothing to clean up. */
    interface Borrowed extends Service {
        @Override
        default void cleanup() {}
    }

    /** Concurrent deployment and preloading start threads, and cost more than they save. */
    record Settings() implements ExternalConfiguration, Borrowed {
        @Override
        public Map<String, Object> getConfigurationProperties() {
            return Map.of(
                    ConfigurationKey.CONCURRENT_DEPLOYMENT.get(),
                    false,
                    ConfigurationKey.PRELOADER_THREAD_POOL_SIZE.get(),
                    0);
        }
    }

    record Ejbs(SessionBeans beans) implements EjbServices, Borrowed {
        @Override
        public SessionObjectReference resolveEjb(EjbDescriptor<?> descriptor) {
            return new SessionReference(beans.sessionOf(((BeanDescriptor<?>) descriptor).bean()));
        }

        /** {@link CdiComponent} reads the interception model itself, which also has the bindings. */
        @Override
        public void registerInterceptors(EjbDescriptor<?> descriptor, InterceptorBindings bindings) {}
    }

    private record SessionReference(SessionBeans.Session session) implements SessionObjectReference {
        @Override
        public <S> S getBusinessObject(Class<S> view) {
            return session.reference(view);
        }

        @Override
        public void remove() {
            session.destroy();
        }

        @Override
        public boolean isRemoved() {
            return session.isRemoved();
        }
    }

    /** One hook for all resources, rather than Weld's three: those must inject a value even where there is none. */
    record Injection(ResourceInjector injector, Consumer<Object> injected) implements InjectionServices, Borrowed {
        @Override
        public <T> void aroundInject(InjectionContext<T> context) {
            injector.inject(context.getAnnotatedType().getJavaClass(), context.getTarget());
            context.proceed();
            Optional.ofNullable(context.getTarget()).ifPresent(injected);
        }

        @Override
        public <T> void registerInjectionTarget(InjectionTarget<T> target, AnnotatedType<T> type) {}
    }

    record Jta(Transactions transactions) implements TransactionServices, Borrowed {
        @Override
        public void registerSynchronization(Synchronization observer) {
            transactions.completions().register(observer);
        }

        @Override
        public boolean isTransactionActive() {
            return transactions.status() == Status.STATUS_ACTIVE || transactions.isDoomed();
        }

        @Override
        public UserTransaction getUserTransaction() {
            return transactions.userTransaction();
        }
    }

    record Security(Callers callers) implements SecurityServices, Borrowed {
        @Override
        public Principal getPrincipal() {
            return callers.current().incoming();
        }

        /** Carries the caller to the observers of an asynchronous event. */
        @Override
        public Consumer<Runnable> getSecurityContextAssociator() {
            Callers.Identity identity = callers.current();
            return observers -> callers.with(identity, Tasks.of(observers::run));
        }
    }

    /** Delivers asynchronous events on the container's threads, where {@code awaitIdle} sees them. */
    record Executors(WorkerPool workers) implements ExecutorServices, Borrowed {
        @Override
        public ExecutorService getTaskExecutor() {
            return new BorrowedExecutorService() {
                @Override
                public void execute(Runnable delivery) {
                    workers.executeTraced("an asynchronous event", delivery);
                }
            };
        }

        @Override
        public <T> List<Future<T>> invokeAllAndCheckForExceptions(Collection<? extends Callable<T>> tasks) {
            throw new UnsupportedOperationException("Only concurrent deployment needs this, and it is off");
        }

        @Override
        public <T> List<Future<T>> invokeAllAndCheckForExceptions(ExecutorServices.TaskFactory<T> factory) {
            return invokeAllAndCheckForExceptions(factory.createTasks(1));
        }
    }
}
