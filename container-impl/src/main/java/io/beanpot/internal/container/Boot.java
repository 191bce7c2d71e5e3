package io.beanpot.internal.container;

import io.beanpot.DeploymentException;
import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.BeanArchive;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.component.bean.Beans;
import io.beanpot.internal.component.cdi.CdiComponent;
import io.beanpot.internal.component.cdi.CdiContainer;
import io.beanpot.internal.component.cdi.ContainerBeans;
import io.beanpot.internal.component.cdi.RequestScope;
import io.beanpot.internal.component.environment.Environment;
import io.beanpot.internal.component.environment.Namespaces;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.work.WorkerPool;
import io.beanpot.internal.subsystem.HttpService;
import io.beanpot.internal.subsystem.Inventory;
import io.beanpot.internal.subsystem.Subsystem;
import io.beanpot.internal.subsystem.Subsystem.DeployPhase;
import io.beanpot.internal.subsystem.Subsystem.StopPhase;
import io.beanpot.internal.subsystem.SubsystemContext;
import io.beanpot.internal.subsystem.Subsystems;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problems;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Wires a container together, and boots CDI and the subsystems. Each step adds its teardown, so a failure releases all before it. */
final class Boot {
    private final Application application;
    private final CoreServices core;
    private final Namespaces namespaces;
    private final Problems problems;
    private final Teardown teardown;
    private final WorkerPool asynchronous;
    private final Beans beans;
    private final Environment environment;
    private final Subsystems subsystems;
    private final ContainerBeans cdiBeans = new ContainerBeans();
    private final Lazy<CdiContainer> cdi = new Lazy<>(this::createCdi);
    private final Lazy<RequestScope> requests = new Lazy<>(() -> cdi.get().newRequestScope());
    private final Lazy<RunningContainer> container = new Lazy<>(this::createContainer);
    private BeanArchive archive;

    Boot(Application application, CoreServices core, Namespaces namespaces, Problems problems, Teardown teardown) {
        this.application = application;
        this.archive = application.beanArchive();
        this.core = core;
        this.namespaces = namespaces;
        this.problems = problems;
        this.teardown = teardown;
        this.asynchronous = core.pools().newPool("async");
        this.beans = new Beans(application, core, asynchronous);
        this.environment = new Environment(application, namespaces, beans, core);
        this.subsystems = new Subsystems(core);
    }

    Inventory inspect() {
        bootCdi(link(false));
        Inventory inventory = new Inventory(application, new HashMap<>(), new LinkedHashMap<>());
        inventory.list(
                Inventory.CDI_BEANS,
                cdi.get().managedClasses().stream()
                        .filter(archive.classes()::contains)
                        .map(Class::getName)
                        .sorted());
        inventory.list("Names", namespaces.root().names().stream().filter(name -> name.startsWith("java:global/")));
        subsystems.describe(inventory);
        inventory.list("Resources", environment.resources().describe());
        return inventory;
    }

    /** Only a container that is {@code resettable} keeps a first baseline. */
    RunningContainer run(boolean resettable) {
        boolean modelIsSound = link(resettable);
        SubsystemPreloader preloader = teardown.add(new SubsystemPreloader(subsystems, namespaces.client()));
        bootCdi(modelIsSound);
        deploy(DeployPhase.CONNECT);
        teardown.add(core.recovery()).start(problems);
        problems.throwIfAny();
        try (preloader) {
            deploy(DeployPhase.OPEN);
        }
        deploy(DeployPhase.READY);
        DeployedContainer deployed = container.get().deployed();
        teardown.then(deployed.lifecycle()::stop);
        if (resettable) {
            deployed.baselines().takeFirst();
        }
        return container.get();
    }

    private void deploy(DeployPhase phase) {
        subsystems.deploy(phase, problems);
        problems.throwIfAny();
    }

    /** Makes the subsystems, binds all names and resolves the references. Says whether there was no problem before that. */
    private boolean link(boolean resettable) {
        SubsystemContext context = new SubsystemContext(
                application,
                core,
                namespaces,
                environment,
                beans,
                cdiBeans,
                cdi,
                requests,
                subsystems,
                problems,
                teardown,
                resettable);
        List<Subsystem.Factory> factories = new ArrayList<>(BuiltInSubsystems.ALL);
        ServiceLoader.load(Subsystem.Factory.class, namespaces.root().loader()).forEach(factories::add);
        factories.forEach(factory -> factory.create(context).ifPresent(subsystems::add));
        boolean modelIsSound = problems.isEmpty();
        CoreBindings.offer(context, container);
        environment.define(problems);
        subsystems.deploy(DeployPhase.DEFINE, problems);
        environment.link(problems);
        subsystems.deploy(DeployPhase.LINK, problems);
        return modelIsSound;
    }

    private void bootCdi(boolean modelIsSound) {
        try {
            discover();
            validate(modelIsSound);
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

    /** Only CDI can tell what is lacking, as extensions add beans. So where a class is lacking, discovery runs a second time. */
    private void discover() {
        cdi.get().discover();
        Optional<BeanArchive.Undiscovered> lacking =
                cdi.get().lackOfDiscovery(core.replacements().expected());
        if (lacking.isPresent()) {
            problems.check(() -> lacking.get().tolerateDiscovery(problems.tolerance()));
            cdi.take().ifPresent(CdiContainer::close);
            archive = archive.withAllOfBareArchives();
            cdi.get().discover();
        }
        cdi.get().warnOfSilentMembers(problems.tolerance());
        if (subsystems.find(HttpService.class).isEmpty()) {
            ServletAbsence.report(application, cdi.get(), core.configuration(), problems);
        }
    }

    /** Goes as far as it can even with problems known, so that the injection points' problems are listed with them. */
    private void validate(boolean modelIsSound) {
        cdi.get().checkInjectionPoints(problems);
        cdi.get().managedClasses().forEach(type -> environment.link(type, problems));
        cdiBeans.components().forEach(type -> environment.link(type, problems));
        if (modelIsSound) {
            for (EnterpriseBean bean : application.beans()) {
                CdiComponent<?> component = cdi.get().component(bean, problems);
                environment.link(bean, component, problems);
                beans.deploy(bean, component, namespaces.of(bean), requests.get());
            }
        }
        problems.throwIfAny();
        teardown.then(() -> subsystems.stop(StopPhase.CLOSE));
        teardown.then(core.pools());
        teardown.then(beans::close);
        cdi.get().validate();
        core.replacements().booted();
    }

    private CdiContainer createCdi() {
        var collaborators = new CdiContainer.Collaborators(
                beans,
                environment.injector(),
                core.transactions(),
                core.callers(),
                core.serverObjects(),
                asynchronous,
                core.monitor().tracer(),
                core.replacements(),
                cdiBeans);
        return teardown.add(
                new CdiContainer(application, archive, namespaces.root().loader(), collaborators));
    }

    private RunningContainer createContainer() {
        Namespace client = namespaces.client();
        Replacer replacer = new Replacer(
                application, beans, environment, cdi.get().replacementPoints(), core.replacements(), core.tolerance());
        ApplicationLifecycle lifecycle = new ApplicationLifecycle(
                core, client, beans, subsystems, cdi.get(), requests.get(), problems, replacer.originals);
        Baselines baselines = new Baselines(core, client, beans, environment, subsystems, lifecycle, replacer);
        DeployedContainer deployed = new DeployedContainer(
                application, core, client, beans, environment, cdi.get(), subsystems, lifecycle, replacer, baselines);
        RunningContainer running = new RunningContainer(deployed, teardown);
        teardown.then(OpenContainers.add(running));
        return running;
    }
}
