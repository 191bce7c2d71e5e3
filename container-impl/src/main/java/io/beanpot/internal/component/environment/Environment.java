package io.beanpot.internal.component.environment;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.Reference;
import io.beanpot.internal.component.bean.Beans;
import io.beanpot.internal.component.cdi.CdiComponent;
import io.beanpot.internal.component.cdi.ResourceInjector;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.core.naming.Binding;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.problem.Problems;
import jakarta.ejb.MessageDrivenContext;
import jakarta.ejb.SessionContext;
import jakarta.ejb.TimerService;
import jakarta.jms.ConnectionFactory;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.SynchronizationType;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javax.sql.DataSource;

/** The component environment: all that the application can look up in JNDI or have injected, apart from CDI's own beans. */
public final class Environment {
    private final Application application;
    private final Namespaces namespaces;
    private final Beans beans;
    private final Resources resources;

    private final ReferenceResolver resolver;
    private final ReplaceableReferences references;
    private final WebReferences web;
    private final ReferenceInjector injector;

    public Environment(Application application, Namespaces namespaces, Beans beans, CoreServices core) {
        Replacements replacements = core.replacements();
        this.application = application;
        this.namespaces = namespaces;
        this.beans = beans;
        this.resources = new Resources(namespaces);
        this.resolver = new ReferenceResolver(application, beans, resources, core.tolerance());
        this.references = new ReplaceableReferences(resolver, core.serverObjects());
        this.web = new WebReferences(application, resources::isConfigured, core.tolerance());
        this.injector = new ReferenceInjector(
                namespaces, references, web, beans.calls(), core.tolerance(), replacements.deferredProblems());
        namespaces.root().addFallback(resolver::lookUpInRenamedWar);
        namespaces.root().setOverride((name, type) -> replacements.ofResource(Object.class, type, List.of(name)));
    }

    public Resources resources() {
        return resources;
    }

    /** Returns an action that restores all names as they are now. */
    public Runnable checkpoint() {
        List<Runnable> parts = List.of(
                namespaces.checkpoint(), resources.checkpoint(), references.checkpoint(), injector.checkpoint());
        return () -> parts.forEach(Runnable::run);
    }

    /** The resources that a key means: those that are referred to, or else the one that is bound to its name. */
    public List<Binding> resourcesOf(InjectionKey key) {
        List<Binding> referred = references.originalsOf(key);
        return referred.isEmpty()
                ? key.name().flatMap(namespaces.client()::find).stream().toList()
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
                new ReferenceSite(namespaces.client(), null, null));
    }

    /** The name that the {@code <lookup-name>} of a module's {@code web.xml} leads to, or else the same name. */
    public String follow(String name, Path module) {
        return web.follow(name, module);
    }

    /** What a {@code lookup} of a name finds, which is made up if need be. */
    public <T> T lookUp(String name, Class<T> type, Namespace namespace, String place) {
        return type.cast(resolver.lookup(name, type, namespace, place).get());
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

    /** Binds the names of the application's beans, and the resources that it defines. */
    public void define(Problems problems) {
        web.read();
        PortableNames.bind(application, namespaces, beans);
        application.beans().forEach(this::bindComponentNames);
        application.modules().forEach(module -> resources.define(module, application.definitionsOf(module), problems));
    }

    /** Resolves the references of the enterprise beans. */
    public void link(Problems problems) {
        injector.link(application.beans(), problems);
    }

    /** Resolves the references of a class that is no enterprise bean. */
    public void link(Class<?> type, Problems problems) {
        injector.link(type, problems);
    }

    /** Resolves the references of the interceptors that CDI binds to a bean. */
    public void link(EnterpriseBean bean, CdiComponent<?> component, Problems problems) {
        component
                .boundInterceptors()
                .forEach(bound -> injector.link(bean, bound.interceptor().getBeanClass(), problems));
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
        Class<?> contextType =
                bean.kind() instanceof BeanKind.MessageDriven ? MessageDrivenContext.class : SessionContext.class;
        namespace.bind(
                "java:comp/EJBContext",
                new Binding(contextType, () -> beans.get(bean).context()));
        namespace.bind(
                "java:comp/TimerService",
                new Binding(TimerService.class, () -> beans.get(bean).timerService()));
        if (!bean.managesTransactions()) {
            namespace.bind("java:comp/UserTransaction", Binding.HIDDEN);
        }
    }
}
