package io.beanpot.internal.container;

import io.beanpot.DeploymentException;
import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.BeanArchive;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.Kind;
import io.beanpot.internal.component.cdi.CdiContainer;
import io.beanpot.internal.component.cdi.Component;
import io.beanpot.internal.component.cdi.RequestScope;
import io.beanpot.internal.component.invocation.Services;
import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.transaction.Recovery;
import io.beanpot.internal.subsystem.messaging.Activation;
import io.beanpot.internal.subsystem.migration.Migrations;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problems;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.stream.Stream;

/** Boots CDI and the resources. Each step notes its undoing, so a failure anywhere releases all before it. */
final class Boot {

    private final Application application;
    private final Parts parts;
    private final Problems problems;
    private final Teardown teardown;
    private final Lazy<Controls> controls;
    private final Lazy<CdiContainer> cdi = new Lazy<>(this::createCdi);
    private final Lazy<RequestScope> requests = new Lazy<>(() -> cdi.get().newRequestScope());
    private final List<Activation> activations = new ArrayList<>();
    private BeanArchive archive;

    Boot(Application application, Parts parts, Problems problems, Teardown teardown) {
        this.application = application;
        this.archive = application.beanArchive();
        this.parts = parts;
        this.problems = problems;
        this.teardown = teardown;
        this.controls =
                new Lazy<>(() -> new Controls(application, parts, cdi.get(), requests.get(), problems, teardown));
    }

    Inventory inspect() {
        boolean modelIsSound = problems.isEmpty();
        link();
        validate(modelIsSound);
        return new Inventory(
                application,
                cdi.get().managedClasses().stream()
                        .filter(archive.classes()::contains)
                        .map(Class::getName)
                        .sorted()
                        .toList(),
                parts.namespaces().root().names(),
                parts.environment().resourcesByName(),
                parts.units().all().stream()
                        .map(unit -> unit + ", on " + unit.database().describe())
                        .toList(),
                activations);
    }

    /** @param resets whether anybody could reset it, as nobody can a launcher */
    Controls run(boolean resets) {
        boolean modelIsSound = problems.isEmpty();
        link();
        HeadStart headStart = teardown.add(new HeadStart(parts, !activations.isEmpty()));
        validate(modelIsSound);
        connectToServers();
        boolean underTest = parts.services().replacements().isUnderTest();
        if (underTest || (resets && controls.get().baselines().obstacle().isEmpty())) {
            parts.databases().claim(underTest, problems);
            problems.throwIfAny();
        }
        Migrations.run(
                parts.services().configuration(),
                parts.environment()::database,
                parts.namespaces().root().loader(),
                problems);
        problems.throwIfAny();
        parts.units().start(problems);
        activations.forEach(activation -> problems.check(() -> parts.messaging()
                .subscribe(activation, parts.beans().get(activation.bean()).listener())));
        headStart.close();
        problems.throwIfAny();
        parts.databases().protect(problems);
        problems.throwIfAny();
        teardown.then(controls.get().lifecycle()::stop);
        if (resets) {
            controls.get().baselines().takeFirst();
        }
        return controls.get();
    }

    private void validate(boolean modelIsSound) {
        try {
            bootCdi(modelIsSound);
        } catch (RuntimeException | LinkageError | ServiceConfigurationError e) {
            // After other problems, CDI's own complaint is mostly one of them again in other words.
            if (problems.isEmpty()) {
                problems.add("CDI", Causes.summary(e), e);
            } else if (!(e instanceof DeploymentException)) {
                problems.suppress(e);
            }
        }
        problems.throwIfAny();
    }

    private void link() {
        ProvidedObjects.bind(parts, cdi, () -> controls.get().container(), application.usesValidation(), teardown);
        parts.environment().link(problems);
        application.beans().stream()
                .filter(bean -> bean.kind() instanceof Kind.MessageDriven)
                .forEach(bean ->
                        problems.check(() -> activations.add(parts.environment().activationOf(bean))));
    }

    private CdiContainer createCdi() {
        Services services = parts.services();
        return teardown.add(new CdiContainer(
                application,
                archive,
                parts.namespaces().root().loader(),
                new CdiContainer.Collaborators(
                        parts.beans(),
                        parts.environment().injector(),
                        services.transactions(),
                        services.callers(),
                        services.workers(),
                        services.watch().tracer(),
                        services.replacements(),
                        ProvidedObjects.beans(parts, () -> controls.get().container(), requests),
                        PersistenceBeans.of(parts))));
    }

    /** Goes as far as it can even with problems known, so that the injection points' problems are listed with them. */
    private void bootCdi(boolean modelIsSound) {
        discover();
        cdi.get().checkInjectionPoints(problems);
        cdi.get().managedClasses().forEach(type -> parts.environment().link(type, problems));
        if (modelIsSound) {
            for (EnterpriseBean bean : application.beans()) {
                Component<?> component = cdi.get().component(bean, problems);
                parts.environment().link(bean, component, problems);
                parts.beans().deploy(bean, component, parts.namespaces().of(bean), requests.get());
            }
        }
        problems.throwIfAny();
        teardown.then(parts.units());
        parts.workers().forEach(teardown::then);
        teardown.then(parts.beans()::close);
        cdi.get().validate();
        parts.services().replacements().booted();
    }

    /** Only CDI can tell what is lacking, as extensions add beans. So where a class is, discovery runs a second time. */
    private void discover() {
        cdi.get().discover();
        Optional<BeanArchive.Undiscovered> lacking =
                cdi.get().lackOfDiscovery(parts.services().replacements().expected());
        if (lacking.isPresent()) {
            problems.check(() -> lacking.get().tolerateDiscovery(problems.tolerance()));
            cdi.take().ifPresent(CdiContainer::close);
            archive = archive.withAllOfBareArchives();
            cdi.get().discover();
        }
        cdi.get().warnOfSilentMembers(problems.tolerance());
    }

    /** Reaches what outlives the container, and settles what an earlier run has left in doubt there. */
    private void connectToServers() {
        parts.databases().check(problems);
        parts.messaging().resume(problems);
        problems.throwIfAny();
        Configuration configuration = parts.services().configuration();
        if (parts.databases().anyLasts() || parts.messaging().lasts()) {
            teardown.add(new Recovery(
                            parts.services().transactions(),
                            () -> Stream.concat(
                                            parts.databases().recoverable().stream(),
                                            parts.messaging().recoverable().stream())
                                    .toList(),
                            configuration.get(Setting.RECOVERY_INTERVAL)))
                    .start(problems);
            problems.throwIfAny();
        }
    }
}
