package io.beanpot.internal.component.cdi;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import io.beanpot.ContainerException;
import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.BeanArchive;
import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.InterceptorClass;
import io.beanpot.internal.core.monitor.Tracer;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.core.security.Callers;
import io.beanpot.internal.core.server.ServerObjects;
import io.beanpot.internal.core.transaction.ScopeListener;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.core.work.WorkerPool;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.problem.Tolerance;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.inject.spi.InjectionTarget;
import jakarta.enterprise.inject.spi.ObserverMethod;
import jakarta.validation.ConstraintValidator;
import java.lang.annotation.Annotation;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.weld.ContainerState;
import org.jboss.weld.bean.ManagedBean;
import org.jboss.weld.bean.ProducerField;
import org.jboss.weld.bean.builtin.BeanManagerProxy;
import org.jboss.weld.bootstrap.WeldRuntime;
import org.jboss.weld.bootstrap.WeldStartup;
import org.jboss.weld.bootstrap.api.Environments;
import org.jboss.weld.bootstrap.api.ServiceRegistry;
import org.jboss.weld.ejb.spi.EjbServices;
import org.jboss.weld.event.ContextEvent;
import org.jboss.weld.inject.WeldInstance;
import org.jboss.weld.injection.spi.InjectionServices;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.manager.api.ExecutorServices;
import org.jboss.weld.resources.ClassLoaderResourceLoader;
import org.jboss.weld.resources.spi.ResourceLoader;
import org.jboss.weld.security.spi.SecurityServices;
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
            ServerObjects serverObjects,
            WorkerPool workers,
            Tracer tracer,
            Replacements replacements,
            ContainerBeans beans) {}

    /** Not by way of {@code WeldBootstrap}, which first compiles the schemas of a {@code beans.xml} that it will never see. */
    private final WeldStartup bootstrap;

    private final WeldRuntime runtime;
    private final Map<EnterpriseBean, BeanDescriptor<?>> descriptors = new LinkedHashMap<>();
    private final Map<Class<?>, InjectionTarget<?>> foreignTargets = new ConcurrentHashMap<>();
    private final Transactions transactions;
    private final ResourceInjector resources;
    private final BeanManagerImpl manager;
    private final InjectionPoints points;
    private final Components components;
    private final Set<Class<?>> componentClasses;
    private final CdiReplacementPoints replacementPoints;
    private final BuiltInBeans builtIns;
    private final UndiscoveredClasses undiscovered;
    private final TestContexts testContexts;
    private final DeferredSessionProxies sessionProxies;
    private final AtomicBoolean closed = new AtomicBoolean();
    private final Lazy<SharedScopes> sharedScopes;

    /** Bean Validation keeps these for good, so each run of the application injects them anew. */
    private final Set<Object> validators = Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private volatile CreationalContext<Object> clientDependents;

    public CdiContainer(Application application, BeanArchive archive, ClassLoader loader, Collaborators parts) {
        this.bootstrap = new WeldStartup();
        this.transactions = parts.transactions();
        this.resources = parts.resources();
        for (EnterpriseBean bean : application.beans()) {
            descriptors.put(bean, new BeanDescriptor<>(bean, bean.beanClass(), bean.name() + "#" + descriptors.size()));
        }
        List<Extension> extensions = Extensions.load(loader, application.features());
        boolean transactional = extensions.stream()
                .anyMatch(extension -> extension.getClass().getName().startsWith(Extensions.NARAYANA));
        this.builtIns = new BuiltInBeans(parts.beans(), parts.replacements());
        this.undiscovered = new UndiscoveredClasses(archive);
        this.testContexts = new TestContexts(loader);
        ReplaceableObservers observers = new ReplaceableObservers(parts.replacements());
        extensions.addAll(List.of(builtIns, observers));
        if (parts.replacements().isUnderTest()) {
            extensions.add(testContexts);
        }
        if (transactional && parts.tracer().isOn()) {
            extensions.add(new TransactionalTracing(parts.tracer(), transactions));
        }
        FlatDeployment deployment = new FlatDeployment(archive, descriptors.values(), extensions);
        this.sessionProxies = deployment.sessionProxies();
        ServiceRegistry services = deployment.getServices();
        services.add(ResourceLoader.class, new ClassLoaderResourceLoader(loader));
        services.add(EjbServices.class, new WeldServices.Ejbs(parts.sessionBeans()));
        Consumer<Object> afterInjection = parts.beans().injectors().stream()
                .reduce(new NamedValueReplacer(parts.replacements()).andThen(this::noteValidator), Consumer::andThen);
        services.add(InjectionServices.class, new WeldServices.Injection(resources, afterInjection));
        services.add(TransactionServices.class, new WeldServices.Jta(transactions));
        services.add(SecurityServices.class, new WeldServices.Security(parts.callers()));
        services.add(ExecutorServices.class, new WeldServices.Executors(parts.workers()));
        // As "SE", Weld leaves the start-up and shut-down events to us, who know when the beans are ready for them.
        this.runtime = bootstrap.startContainer("beanpot-" + COUNT.incrementAndGet(), Environments.SE, deployment);
        this.manager = runtime.getManager(deployment.archive());
        this.clientDependents = manager.createCreationalContext(null);
        PlaceholderBeans placeholders = new PlaceholderBeans(manager, parts.replacements());

        this.points =
                new InjectionPoints(manager, placeholders, parts.serverObjects(), undiscovered, application.partial());
        this.components = new Components(points, resources);
        this.componentClasses = parts.beans().components();
        this.replacementPoints = new CdiReplacementPoints(
                manager, parts.replacements(), placeholders, observers, builtIns, descriptors.values());
        this.sharedScopes = new Lazy<>(() -> new SharedScopes(manager));
    }

    /** Runs the extensions and defines the beans. No bean is created. */
    public void discover() {
        bootstrap.startInitialization();
        componentClasses.forEach(type -> WeldInternals.announceInjectionPoints(type, manager));
        bootstrap.deployBeans();
        sessionProxies.install(manager);
        builtIns.addSupplied(manager);
        for (Bean<?> bean : manager.getBeans()) {
            if (bean instanceof ProducerField<?, ?> field) {
                ResourceProducer.install(field, resources);
            }
        }
        replacementPoints.prepare();
    }

    public BeanArchive archive() {
        return undiscovered.archive();
    }

    /** A class that the application cannot start without, and that only a bare {@code beans.xml} leaves out. */
    public Optional<BeanArchive.Undiscovered> lackOfDiscovery(List<InjectionKey> replaced) {
        Stream<Class<?>> noCdiBeans = descriptors.keySet().stream()
                .flatMap(bean -> Stream.concat(
                        bean.interceptorClasses().stream().map(InterceptorClass::type),
                        Stream.of(bean.beanClass()).filter(any -> bean.kind() instanceof BeanKind.MessageDriven)));
        return archive().hasBareBeansXml()
                ? undiscovered
                        .enabledAlternative()
                        .or(() -> points.lackOfDiscovery(injectionPoints(), replaced))
                        .or(() -> lackOfDiscovery(Stream.concat(noCdiBeans, componentClasses.stream()), replaced))
                : Optional.empty();
    }

    /** The same for classes that are injected without being beans, as tests are. */
    public Optional<BeanArchive.Undiscovered> lackOfDiscovery(Stream<Class<?>> clients, List<InjectionKey> replaced) {
        return archive().hasBareBeansXml()
                ? points.lackOfDiscovery(
                        clients.flatMap(type -> points.of(manager.createAnnotatedType(type))), replaced)
                : Optional.empty();
    }

    /** Warns of the producers and observers that will not run as their authors expect. */
    public void warnOfSilentMembers(Tolerance tolerance) {
        Supplier<Set<Class<?>>> beanClasses = new Lazy<>(() ->
                manager.getBeans().stream().<Class<?>>map(Bean::getBeanClass).collect(toSet()));
        undiscovered.warnOfProducersAndObservers(beanClasses, tolerance);
    }

    /** The observers of exactly one type, which the events of the application scope do not reach by themselves. */
    public List<ObserverMethod<?>> observersOf(String typeName) {
        return manager.getObservers().stream()
                .filter(observer -> observer.getObservedType().getTypeName().equals(typeName))
                .toList();
    }

    /** Notes the problems of a class that is injected without being a bean. */
    public void checkInjectionPoints(Class<?> client, Problems problems) {
        if (!foreignTargets.containsKey(client)) {
            points.check(manager.createAnnotatedType(client), problems);
        }
    }

    /** What to do about a type that has no bean. */
    public String adviceFor(InjectionKey wanted) {
        return points.adviceFor(wanted);
    }

    /** Notes every injection point that cannot be satisfied, where Weld would stop at the first. */
    public void checkInjectionPoints(Problems problems) {
        injectionPoints()
                .toList() // A check may add a bean.
                .forEach(point -> points.check(point, problems));
        componentClasses.forEach(type -> checkInjectionPoints(type, problems));
    }

    /** Finishes the boot. From here on, beans can be created. */
    public void validate() {
        replacementPoints.showPlaceholders();
        points.whileDeferred(bootstrap::validateBeans);
        bootstrap.endInitialization();
        transactions.setScopeListener(new TransactionScopeEvents(manager));
    }

    /** The classes whose instances CDI creates. */
    public Set<Class<?>> managedClasses() {
        return allBeans()
                .filter(ManagedBean.class::isInstance)
                .<Class<?>>map(Bean::getBeanClass)
                .collect(toCollection(LinkedHashSet::new));
    }

    public CdiComponent<?> component(EnterpriseBean bean, Problems problems) {
        return new CdiComponent<>(requireNonNull(descriptors.get(bean)), points, problems);
    }

    public Components components() {
        return components;
    }

    public CdiReplacementPoints replacementPoints() {
        return replacementPoints;
    }

    /** Scopes for a test, which the threads that it starts share if they are hereditary. */
    public TestCdiScopes newTestScopes(boolean inheritable) {
        return new TestCdiScopes(manager, testContexts, inheritable);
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

    /** What gives the one bean that matches a key. */
    public Optional<Supplier<Object>> find(InjectionKey key) {
        WeldInstance<Object> instance = manager.getInstance(clientDependents).select(key.type(), key.qualifierArray());
        return instance.isUnsatisfied() ? Optional.empty() : Optional.of(instance::get);
    }

    /** Injects an object that CDI did not create. Its dependent objects live until the application stops. */
    @SuppressWarnings("unchecked") // Each target is kept under its own class.
    public void inject(Object instance, Problems problems) {
        checkInjectionPoints(instance.getClass(), problems);
        problems.throwIfAny();
        var target = (InjectionTarget<Object>)
                foreignTargets.computeIfAbsent(instance.getClass(), type -> CdiComponent.plainTarget(type, manager));
        target.inject(instance, clientDependents);
    }

    public void injectValidatorsAgain() {
        for (Object validator : List.copyOf(validators)) {
            inject(
                    validator,
                    new Problems("Cannot inject " + validator.getClass().getName()));
        }
    }

    public void announceStart() {
        manager.getEvent().select(Initialized.Literal.APPLICATION).fire(ContextEvent.APPLICATION_INITIALIZED);
        CdiLite.announceStart(manager);
    }

    public void announceStop() {
        try {
            CdiLite.announceStop(manager);
        } finally {
            manager.getEvent()
                    .select(BeforeDestroyed.Literal.APPLICATION)
                    .fire(ContextEvent.APPLICATION_BEFORE_DESTROYED);
        }
    }

    /** Destroys the objects that were handed to clients. */
    public void releaseClientObjects() {
        CreationalContext<Object> released = clientDependents;
        clientDependents = manager.createCreationalContext(null);
        released.release();
    }

    public void destroyApplicationScope() {
        sharedScopes.get().destroyInstances();
    }

    public void announceEnd() {
        manager.getEvent().select(Destroyed.Literal.APPLICATION).fire(ContextEvent.APPLICATION_DESTROYED);
    }

    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        transactions.setScopeListener(ScopeListener.NONE);
        org.jboss.weld.Container container = org.jboss.weld.Container.instance(manager.getContextId());
        if (container.getState() == ContainerState.INITIALIZED) {
            runtime.shutdown();
        } else {
            container.cleanup(); // Weld's own shutdown needs the beans that a failed boot never made.
        }
    }

    private Stream<Bean<?>> allBeans() {
        return Stream.of(manager.getBeans(), manager.getInterceptors(), manager.getDecorators())
                .<Bean<?>>flatMap(List::stream);
    }

    private Stream<InjectionPoint> injectionPoints() {
        return allBeans().flatMap(bean -> bean.getInjectionPoints().stream());
    }

    private void noteValidator(Object injected) {
        if (injected instanceof ConstraintValidator<?, ?>
                && !injected.getClass().getName().startsWith("org.hibernate.")) {
            validators.add(injected);
        }
    }
}
