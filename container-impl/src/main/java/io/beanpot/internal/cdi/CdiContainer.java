package io.beanpot.internal.cdi;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import io.beanpot.ContainerException;
import io.beanpot.internal.model.Application;
import io.beanpot.internal.model.EnterpriseBean;
import io.beanpot.internal.problem.Problems;
import io.beanpot.internal.security.Callers;
import io.beanpot.internal.transaction.ScopeListener;
import io.beanpot.internal.transaction.Transactions;
import io.beanpot.internal.work.Workers;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.event.Shutdown;
import jakarta.enterprise.event.Startup;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.InjectionTarget;
import java.lang.annotation.Annotation;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jboss.weld.ContainerState;
import org.jboss.weld.bean.ManagedBean;
import org.jboss.weld.bean.builtin.BeanManagerProxy;
import org.jboss.weld.bootstrap.WeldBootstrap;
import org.jboss.weld.bootstrap.api.Environments;
import org.jboss.weld.bootstrap.api.ServiceRegistry;
import org.jboss.weld.configuration.spi.ExternalConfiguration;
import org.jboss.weld.context.ApplicationContext;
import org.jboss.weld.ejb.spi.EjbServices;
import org.jboss.weld.event.ContextEvent;
import org.jboss.weld.injection.spi.InjectionServices;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.manager.api.ExecutorServices;
import org.jboss.weld.resources.ClassLoaderResourceLoader;
import org.jboss.weld.resources.spi.ResourceLoader;
import org.jboss.weld.security.spi.SecurityServices;
import org.jboss.weld.serialization.spi.ProxyServices;
import org.jboss.weld.transaction.spi.TransactionServices;

/** One Weld container, taken through its phases: discover, validate, start, stop and close. */
public final class CdiContainer implements AutoCloseable {
    public static final String BEAN_MANAGER_NAME = "java:comp/BeanManager";

    private static final AtomicInteger COUNT = new AtomicInteger();

    /** The parts of the container that CDI works with. */
    public record Collaborators(
            SessionBeans sessionBeans,
            ResourceInjector resources,
            Transactions transactions,
            Callers callers,
            Workers workers,
            List<BuiltInBean<?>> builtIns) {}

    private final WeldBootstrap bootstrap = new WeldBootstrap();
    private final Map<EnterpriseBean, BeanDescriptor<?>> descriptors = new LinkedHashMap<>();
    private final Map<Class<?>, InjectionTarget<?>> foreignTargets = new ConcurrentHashMap<>();
    private final Transactions transactions;
    private final BeanManagerImpl manager;
    private final CreationalContext<Object> clientDependents;

    public CdiContainer(Application application, ClassLoader loader, Collaborators parts) {
        this.transactions = parts.transactions();
        application
                .beans()
                .forEach(bean -> descriptors.put(
                        bean, new BeanDescriptor<>(bean, bean.beanClass(), bean.name() + "#" + descriptors.size())));
        List<Extension> extensions = Extensions.load(loader, application.usesValidation());
        extensions.add(new BuiltInBeans(parts.builtIns()));
        FlatDeployment deployment = new FlatDeployment(application.beanArchive(), descriptors.values(), extensions);
        ServiceRegistry services = deployment.getServices();
        services.add(ResourceLoader.class, new ClassLoaderResourceLoader(loader));
        services.add(ProxyServices.class, new ContentNamedSubclasses());
        services.add(ExternalConfiguration.class, new WeldServices.Settings());
        services.add(EjbServices.class, new WeldServices.Ejbs(parts.sessionBeans()));
        services.add(InjectionServices.class, new WeldServices.Injection(parts.resources()));
        services.add(TransactionServices.class, new WeldServices.Jta(transactions));
        services.add(SecurityServices.class, new WeldServices.Security(parts.callers()));
        services.add(ExecutorServices.class, new WeldServices.Executors(parts.workers()));
        // As "SE", Weld leaves the start-up and shut-down events to us, who know when the beans are ready for them.
        bootstrap.startContainer("beanpot-" + COUNT.incrementAndGet(), Environments.SE, deployment);
        this.manager = bootstrap.getManager(deployment.archive());
        this.clientDependents = manager.createCreationalContext(null);
    }

    /** Runs the extensions and defines the beans. No bean is created. */
    public void discover() {
        bootstrap.startInitialization().deployBeans();
    }

    /** Notes every injection point that cannot be satisfied, where Weld would stop at the first. */
    public void checkInjectionPoints(Problems problems) {
        Stream.of(manager.getBeans(), manager.getInterceptors(), manager.getDecorators())
                .<Bean<?>>flatMap(List::stream)
                .flatMap(bean -> bean.getInjectionPoints().stream())
                .forEach(point -> InjectionPoints.check(point, manager, problems));
    }

    /** Finishes the boot. From here on, beans can be created. */
    public void validate() {
        bootstrap.validateBeans().endInitialization();
        transactions.setScopeListener(new TransactionScopeEvents(manager));
    }

    /** The classes whose instances CDI creates. */
    public Set<Class<?>> managedClasses() {
        return Stream.of(manager.getBeans(), manager.getInterceptors(), manager.getDecorators())
                .<Bean<?>>flatMap(List::stream)
                .filter(ManagedBean.class::isInstance)
                .<Class<?>>map(Bean::getBeanClass)
                .collect(toCollection(LinkedHashSet::new));
    }

    public Component<?> component(EnterpriseBean bean, Problems problems) {
        return new Component<>(requireNonNull(descriptors.get(bean)), manager, problems);
    }

    public RequestScope newRequestScope() {
        return new RequestScope(manager);
    }

    public BeanManager beanManager() {
        return new BeanManagerProxy(manager);
    }

    /** The bean that {@code @Inject} would find, unless there is none at all. */
    public <T> Optional<T> find(Class<T> type, Annotation... qualifiers) {
        Instance<T> instance = manager.getInstance(clientDependents).select(type, qualifiers);
        if (instance.isAmbiguous()) {
            throw new ContainerException(
                    type.getName() + " " + InjectionPoints.describeAmbiguity(manager.getBeans(type, qualifiers)));
        }
        return instance.isUnsatisfied() ? Optional.empty() : Optional.of(instance.get());
    }

    /** Injects an object that CDI did not create. Its dependent objects live until the application stops. */
    @SuppressWarnings("unchecked") // Each target is kept under its own class.
    public void inject(Object instance, Problems problems) {
        if (!foreignTargets.containsKey(instance.getClass())) {
            InjectionPoints.check(manager.createAnnotatedType(instance.getClass()), manager, problems);
        }
        problems.throwIfAny();
        var target = (InjectionTarget<Object>)
                foreignTargets.computeIfAbsent(instance.getClass(), type -> Component.plainTarget(type, manager));
        target.inject(instance, clientDependents);
    }

    public void announceStart() {
        manager.getEvent().select(Initialized.Literal.APPLICATION).fire(ContextEvent.APPLICATION_INITIALIZED);
        manager.getEvent().select(Startup.class).fire(new Startup());
    }

    public void announceStop() {
        try {
            manager.getEvent().select(Shutdown.class).fire(new Shutdown());
        } finally {
            manager.getEvent()
                    .select(BeforeDestroyed.Literal.APPLICATION)
                    .fire(ContextEvent.APPLICATION_BEFORE_DESTROYED);
        }
    }

    /** Destroys the objects that were handed to clients. */
    public void releaseClientObjects() {
        clientDependents.release();
    }

    public void destroyApplicationScope() {
        manager.instance().select(ApplicationContext.class).get().invalidate();
        manager.getEvent().select(Destroyed.Literal.APPLICATION).fire(ContextEvent.APPLICATION_DESTROYED);
    }

    @Override
    public void close() {
        transactions.setScopeListener(ScopeListener.NONE);
        org.jboss.weld.Container container = org.jboss.weld.Container.instance(manager.getContextId());
        if (container.getState() == ContainerState.INITIALIZED) {
            bootstrap.shutdown();
        } else {
            container.cleanup(); // Weld's own shutdown needs the beans that a failed boot never made.
        }
    }
}
