package io.beanpot.internal.container;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.BeanArchive;
import io.beanpot.internal.application.model.Feature;
import io.beanpot.internal.component.cdi.CdiContainer;
import io.beanpot.internal.component.cdi.RequestScope;
import io.beanpot.internal.component.environment.Environment;
import io.beanpot.internal.component.invocation.Services;
import io.beanpot.internal.core.naming.CurrentNamespace;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.replace.Target;
import io.beanpot.internal.core.server.CurrentFacesContext;
import io.beanpot.internal.core.server.ServerObjects;
import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.subsystem.persistence.ManagedUnit;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Problems;
import jakarta.inject.Named;
import jakarta.validation.ValidatorFactory;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A deployed container from behind: what a test harness needs beyond the public API. */
public final class Controls {
    private final Parts parts;
    private final CdiContainer cdi;
    private final Application application;
    private final Lifecycle lifecycle;
    private final Replacer replacer;
    private final Baselines baselines;
    private final EmbeddedContainer container;
    private final Lazy<Optional<CurrentFacesContext>> faces;

    Controls(
            Application application,
            Parts parts,
            CdiContainer cdi,
            RequestScope requests,
            Problems problems,
            Teardown teardown) {
        Teardown originals = new Teardown();
        this.application = application;
        this.parts = parts;
        this.cdi = cdi;
        this.faces = new Lazy<>(() -> application.features().contains(Feature.FACES)
                ? CurrentFacesContext.of(
                        parts.namespaces().root().loader(),
                        new ServerObjects(services().replacements(), services().callers()))
                : Optional.empty());
        this.lifecycle = new Lifecycle(parts, cdi, requests, problems, originals);
        this.replacer = new Replacer(application, parts, cdi.seats(), originals);
        this.baselines = new Baselines(parts, lifecycle, replacer);
        this.container = new RunningContainer(parts, cdi, this, teardown);
    }

    public static Controls of(EmbeddedContainer container) {
        if (container instanceof RunningContainer own) {
            return own.controls;
        }
        throw new IllegalArgumentException(container + " is no container of Beanpot's");
    }

    /** Whether the application has an enterprise bean or a CDI bean of its own. */
    public boolean hasBeans() {
        return !application.beans().isEmpty()
                || cdi.managedClasses().stream()
                        .anyMatch(application.beanArchive().classes()::contains);
    }

    public List<ManagedUnit> units() {
        return parts.units().all();
    }

    /** The database of a data source or of a persistence unit; for no name, the only one. */
    public Database database(String name, String place) {
        return parts.environment().database(name, place);
    }

    public EmbeddedContainer container() {
        return container;
    }

    /** Bean Validation, which starts now if the application does not use it. */
    public ValidatorFactory validators() {
        Namespace client = parts.namespaces().client();
        return (ValidatorFactory)
                client.enter(client.find("java:comp/ValidatorFactory").orElseThrow()::get);
    }

    public Lifecycle lifecycle() {
        return lifecycle;
    }

    public Baselines baselines() {
        return baselines;
    }

    public Replacer replacer() {
        return replacer;
    }

    public Services services() {
        return parts.services();
    }

    /** Makes it the container that JNDI and {@code CDI.current()} reach, with the clock of one that has just started. */
    public void wake() {
        parts.timeline().renew();
        CurrentNamespace.publish(parts.namespaces().client());
        parts.databases().setIdle(false);
    }

    /** Whether another container may have written to its database while it rested. */
    public boolean sharesADatabase() {
        return parts.databases().areShared();
    }

    /** Waits for background work, but takes it calmly if that does not end. */
    public void giveWorkTime(Duration time) {
        parts.tracker().busyAfter(time);
    }

    /** Takes it out of everybody's sight. */
    public void rest() {
        CurrentNamespace.withdraw(parts.namespaces().client());
        parts.databases().setIdle(true);
    }

    /** Starts the persistence units that a class refers to. Its problems are left for when it is injected. */
    public void prepareFor(Class<?> client) {
        parts.namespaces().client().run(() -> {
            Problems leftForLater = new Problems("", services().tolerance());
            parts.environment().link(client, leftForLater);
            cdi.checkInjectionPoints(client, leftForLater);
            Problems problems = new Problems("Cannot run " + client.getName());
            parts.units().start(problems);
            problems.throwIfAny();
        });
    }

    /** Whether test classes inject a class that only a bare {@code beans.xml} leaves out. That is reported, as at a boot. */
    public boolean lacksDiscoveryFor(List<Class<?>> clients, List<Target> replaced) {
        Optional<BeanArchive.Undiscovered> lacking = cdi.lackOfDiscovery(clients.stream(), replaced);
        lacking.ifPresent(needed -> needed.tolerateDiscovery(services().tolerance()));
        return lacking.isPresent();
    }

    /** A visit whose scopes the threads that it starts share, or do not. */
    public Visit newVisit(boolean hereditary) {
        return new Visit(
                parts.namespaces().client(),
                parts.services().transactions(),
                cdi.newClientScopes(hereditary),
                faces.get());
    }

    /** What gives an argument for a parameter: a CDI bean, a session bean, or a resource that {@code @Named} may choose. */
    public Optional<Supplier<Object>> argumentFor(Target target, String place) {
        Class<?> type = target.rawType();
        Optional<String> name = target.qualifiers().stream()
                .filter(Named.class::isInstance)
                .map(named -> ((Named) named).value())
                .findFirst();
        if (target.qualifiers().size() > name.stream().count()) {
            return cdi.find(target);
        }
        Environment environment = parts.environment();
        return cdi.find(target)
                .or(() -> environment.isView(type) ? Optional.of(() -> container.bean(type)) : Optional.empty())
                .or(() -> environment.resource(type, name, place).map(binding -> binding::get));
    }
}
