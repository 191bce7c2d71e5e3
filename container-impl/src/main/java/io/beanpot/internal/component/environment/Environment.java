package io.beanpot.internal.component.environment;

import static java.util.Comparator.comparing;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.Kind;
import io.beanpot.internal.application.model.Reference;
import io.beanpot.internal.component.bean.Beans;
import io.beanpot.internal.component.cdi.Component;
import io.beanpot.internal.component.cdi.ResourceInjector;
import io.beanpot.internal.component.invocation.Services;
import io.beanpot.internal.core.naming.Binding;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.replace.Target;
import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.subsystem.jdbc.Databases;
import io.beanpot.internal.subsystem.messaging.Activation;
import io.beanpot.internal.subsystem.messaging.Messaging;
import io.beanpot.internal.subsystem.persistence.ManagedUnit;
import io.beanpot.internal.subsystem.persistence.PersistenceUnits;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import jakarta.ejb.MessageDrivenContext;
import jakarta.ejb.SessionContext;
import jakarta.ejb.TimerService;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.Destination;
import jakarta.jms.Queue;
import jakarta.jms.Topic;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.SynchronizationType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;

/** Everything that the application can look up or have injected, beyond CDI's own beans. */
public final class Environment {
    private final Application application;
    private final Namespaces namespaces;
    private final Beans beans;
    private final Resources resources;
    private final PersistenceUnits units;
    private final ReferenceResolver resolver;
    private final ReplaceableReferences references;
    private final WebReferences web;
    private final Injector injector;

    public Environment(
            Application application,
            Namespaces namespaces,
            Beans beans,
            Services services,
            Databases databases,
            PersistenceUnits units,
            Messaging messaging) {
        this.application = application;
        this.namespaces = namespaces;
        this.beans = beans;
        this.units = units;
        this.resources = new Resources(namespaces, databases, messaging, services.configuration());
        this.resolver = new ReferenceResolver(application, beans, resources, units, services.tolerance());
        this.references = new ReplaceableReferences(resolver, services);
        this.web = new WebReferences(
                application, name -> databases.configuredFor(name).isPresent(), services.tolerance());
        namespaces.root().addFallback(resolver::lookUpInRenamedWar);
        this.injector = new Injector(namespaces, references, web, services);
        namespaces
                .root()
                .setOverride((name, type) -> services.replacements().ofResource(Object.class, type, List.of(name)));
    }

    /** Gives what brings all names back to what they are now. */
    public Runnable checkpoint() {
        List<Runnable> parts = List.of(
                namespaces.checkpoint(), resources.checkpoint(), references.checkpoint(), injector.checkpoint());
        return () -> parts.forEach(Runnable::run);
    }

    /** The resources that a target means: those that are referred to, or else the one that is bound to its name. */
    public List<Binding> resourcesOf(Target target) {
        List<Binding> referred = references.originalsOf(target);
        return referred.isEmpty()
                ? target.name().flatMap(namespaces.client()::find).stream().toList()
                : referred;
    }

    /** What a client gets for an entity manager, its factory, a data source or a connection factory, by an optional name. */
    public Optional<Binding> resource(Class<?> type, Optional<String> name, String place) {
        Reference.Target target;
        if (type == EntityManager.class) {
            target = new Reference.PersistenceContext(
                    name.orElse(""), false, SynchronizationType.SYNCHRONIZED, Map.of());
        } else if (type == EntityManagerFactory.class) {
            target = new Reference.PersistenceUnit(name.orElse(""));
        } else if (type == DataSource.class || type == ConnectionFactory.class) {
            target = name.<Reference.Target>map(Reference.Lookup::new).orElseGet(Reference.Resource::new);
        } else {
            return Optional.empty();
        }
        return references.resolve(
                new Reference(Reference.ENVIRONMENT + place, type, target, List.of(), place),
                new Site(namespaces.client(), null, null));
    }

    /** The database of a data source or of a persistence unit; for no name, the only one. */
    public Database database(String name, String place) {
        return namespaces
                .client()
                .find(name)
                .map(Binding::get)
                .flatMap(Database::behind)
                .or(() -> units.all().stream()
                        .filter(unit -> unit.toString().equals(name))
                        .map(ManagedUnit::database)
                        .findFirst())
                .or(() -> resources.findDataSource(name, place).flatMap(Database::behind))
                .orElseThrow(() -> new Problem(
                        place,
                        "there is no data source or persistence unit \"" + name + "\", only "
                                + Stream.concat(
                                                resources.dataSourceNames().stream(),
                                                units.all().stream().map(ManagedUnit::toString))
                                        .toList()
                                + "."));
    }

    /** A description of each data source, destination and connection factory that has a name. */
    public Map<String, String> resourcesByName() {
        return resources.describe();
    }

    public boolean isView(Class<?> type) {
        return resolver.isView(type);
    }

    public ResourceInjector injector() {
        return injector;
    }

    /** Binds an object of the container to the standard name that its type has in {@code java:comp}. */
    public <T> void provide(Class<T> type, Supplier<? extends T> source) {
        namespaces.root().bind("java:comp/" + type.getSimpleName(), new Binding(type, source));
    }

    /** Binds a default resource. It also answers to any name of its type that nothing defines. */
    public <T> void provideDefault(Class<T> type, T resource) {
        resources.addDefault("java:comp/Default" + type.getSimpleName(), type, resource);
    }

    /** Binds the application's names, and resolves the references of its enterprise beans. */
    public void link(Problems problems) {
        PortableNames.bind(application, namespaces, beans);
        application.beans().forEach(this::bindComponentNames);
        application.modules().forEach(module -> resources.define(module, application.definitionsOf(module), problems));
        // Units that name their data source come first, so that the others can share it.
        application.persistenceUnits().stream()
                .sorted(comparing(unit ->
                        unit.dataSourceName().isEmpty() && unit.ownDatabase().isEmpty()))
                .forEach(unit -> problems.check(() -> units.add(
                        unit,
                        resources.databaseOf(unit, unit.dataSourceName().map(name -> web.follow(name, unit.module()))),
                        namespaces.ofModule(unit.module()))));
        units.all()
                .forEach(unit -> ServerNames.bind(
                        unit, namespaces.ofModule(unit.definition().module())));
        injector.link(application.beans(), problems);
    }

    /** Resolves the references of a class that is no enterprise bean. */
    public void link(Class<?> type, Problems problems) {
        injector.link(type, problems);
    }

    /** Resolves the references of the interceptors that CDI binds to a bean. */
    public void link(EnterpriseBean bean, Component<?> component, Problems problems) {
        component
                .boundInterceptors()
                .forEach(bound -> injector.link(bean, bound.interceptor().getBeanClass(), problems));
    }

    public Activation activationOf(EnterpriseBean bean) {
        return Activation.of(bean, (name, topic) -> {
            Class<? extends Destination> type =
                    topic.isEmpty() ? Destination.class : topic.get() ? Topic.class : Queue.class;
            return type.cast(resolver.lookup(
                            name, type, namespaces.of(bean), bean.beanClass().getName())
                    .get());
        });
    }

    /** The ids of the destinations that are defined, or that something has referred to. */
    public List<String> destinationNames() {
        return resources.destinationNames();
    }

    /** The destination of a JNDI name, or of a name on the broker. */
    public Destination destination(String name) {
        return namespaces
                .client()
                .find(name)
                .map(Binding::get)
                .filter(Destination.class::isInstance)
                .or(() -> resources.findOrMake(name, Destination.class))
                .map(Destination.class::cast)
                .orElseThrow();
    }

    public ConnectionFactory connectionFactory(Optional<String> name) {
        Namespace namespace = namespaces.client().currentOrThis();
        return (ConnectionFactory) resolver.lookup(
                        name.orElse(Resources.DEFAULT_CONNECTION_FACTORY),
                        ConnectionFactory.class,
                        namespace,
                        "@JMSConnectionFactory")
                .get();
    }

    /** The session bean that {@code @EJB} would find, unless there is none at all. */
    public <T> Optional<T> sessionBean(Class<T> view) {
        return resolver.isView(view)
                ? Optional.of(view.cast(resolver.ejb(view, Optional.empty(), null, view.getName())
                        .get()))
                : Optional.empty();
    }

    private void bindComponentNames(EnterpriseBean bean) {
        Namespace namespace = namespaces.of(bean);
        namespace.bind(
                "java:comp/EJBContext",
                new Binding(
                        bean.kind() instanceof Kind.MessageDriven ? MessageDrivenContext.class : SessionContext.class,
                        () -> beans.get(bean).context()));
        namespace.bind(
                "java:comp/TimerService",
                new Binding(TimerService.class, () -> beans.get(bean).timerService()));
        if (!bean.managesTransactions()) {
            namespace.bind("java:comp/UserTransaction", Binding.HIDDEN);
        }
    }
}
