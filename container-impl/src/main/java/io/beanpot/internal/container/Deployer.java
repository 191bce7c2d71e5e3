package io.beanpot.internal.container;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.EjbModule;
import io.beanpot.internal.application.model.OptionalFeature;
import io.beanpot.internal.application.openejb.IgnoredSettings;
import io.beanpot.internal.application.openejb.OpenEjbSettings;
import io.beanpot.internal.application.reader.ApplicationReader;
import io.beanpot.internal.application.scan.Archive;
import io.beanpot.internal.application.scan.ArchiveUnpacker;
import io.beanpot.internal.application.scan.ModuleFinder;
import io.beanpot.internal.application.scan.ScannedModule;
import io.beanpot.internal.application.scan.Selection;
import io.beanpot.internal.application.validate.ApplicationRules;
import io.beanpot.internal.application.validate.ClassPathRules;
import io.beanpot.internal.application.validate.MissingApis;
import io.beanpot.internal.application.validate.ServerAnnotations;
import io.beanpot.internal.component.environment.Namespaces;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.core.config.ConfigSources;
import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.naming.CurrentNamespace;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.core.warmup.ClassList;
import io.beanpot.internal.core.warmup.ClassPreloader;
import io.beanpot.internal.core.warmup.JitPause;
import io.beanpot.internal.subsystem.Inventory;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.logging.LibraryLogging;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads an application from the class path, validates its model, and hands it to {@link Boot}. It is used once. */
final class Deployer {
    private final Selection selection;
    private final ConfigSources sources;
    private final Problems problems = new Problems("Cannot start the container");
    private final Teardown teardown = new Teardown();

    Deployer(Selection selection, ConfigSources sources) {
        this.selection = selection;
        this.sources = sources;
    }

    /** Boots a container with {@code lastSteps}. A failure in those releases everything too. */
    EmbeddedContainer deploy(Replacements replacements, Function<Boot, EmbeddedContainer> lastSteps) {
        return attempt(() -> run(replacements, lastSteps));
    }

    /** Validates an application, and releases everything again. It connects to nothing, and runs none of the application's beans. */
    Inventory inspect() {
        return attempt(() -> {
            Inventory inventory = run(new Replacements(Optional.empty()), Boot::inspect);
            teardown.close();
            return inventory;
        });
    }

    /** Does what any deployment needs first, and can be done before anything is known about it. */
    static void warmUp() {
        LibraryLogging.bindSlf4jIfUnbound();
        LibraryLogging.bypassLog4jIfUnbound();
        LibraryLogging.quieten();
        ClassPreloader.request(ClassList.CONTAINER);
    }

    private <T> T attempt(Supplier<T> work) {
        warmUp();
        teardown.then(ClassPreloader::stop);
        try {
            return work.get();
        } catch (RuntimeException | Error failure) {
            try {
                teardown.close();
            } catch (RuntimeException e) {
                failure.addSuppressed(e);
            }
            if (failure instanceof Problem problem) {
                problems.add(problem);
                throw problems.toException();
            } else if (failure instanceof LinkageError || failure instanceof ServiceConfigurationError) {
                problems.add(
                        "the class path",
                        "a library is missing, or does not fit another: " + Causes.root(failure),
                        failure);
                throw problems.toException();
            }
            throw failure;
        } finally {
            JitPause.FIRST_BOOT.end();
        }
    }

    private <T> T run(Replacements replacements, Function<Boot, T> lastSteps) {
        ClassLoader classPath =
                requireNonNullElse(Thread.currentThread().getContextClassLoader(), Deployer.class.getClassLoader());
        ArchiveUnpacker bundles = teardown.add(new ArchiveUnpacker());
        bundles.add(selection.locations(), problems);
        ClassLoader named =
                classLoaderFor(bundles.layouts().stream().flatMap(layout -> layout.roots().stream()), classPath);
        OpenEjbSettings foreign = new OpenEjbSettings(sources.code(), named);
        Configuration configuration = Configuration.load(named, sources, foreign.translated(), problems);
        problems.tolerance().setStrict(configuration.get(Setting.STRICT));
        JitPause.FIRST_BOOT.begin(() -> configuration.get(Setting.JIT_PAUSE));
        List<ScannedModule> modules = ModuleFinder.find(
                selection, bundles.layouts(), configuration.get(Setting.DESCRIPTOR_PREFIX), classPath, problems);
        preloadLibraries(modules, configuration);
        ClassPathRules.check(modules, selection, problems);
        MissingApis.report(modules, named, problems);
        ServerAnnotations.report(modules, selection, named, problems.tolerance());
        problems.throwIfAny();
        IgnoredSettings.tell(Stream.concat(
                foreign.ignored().stream(),
                modules.stream().flatMap(module -> module.archive().vendorDescriptors())));

        ClassLoader withResources =
                classLoaderFor(modules.stream().flatMap(module -> module.layout().webResources().stream()), named);
        ClassLoader loader = ContainerClassLoader.ifNeeded(withResources, modules);
        Optional<String> name = Optional.of(configuration.get(Setting.APPLICATION_NAME))
                .filter(text -> !text.isEmpty())
                .or(bundles::applicationName);
        Application application = ApplicationReader.read(
                name, modules, selection, configuration.get(Setting.BARE_BEANS_XML), loader, problems);
        problems.setHeading(headingFor(application));
        ApplicationRules.check(application, replacements.deferredProblems(), problems);

        Namespaces namespaces = new Namespaces(application, loader, configuration.get(Setting.STRICT));
        CurrentNamespace.publish(namespaces.client());
        teardown.then(() -> CurrentNamespace.withdraw(namespaces.client()));

        return namespaces.client().enter(() -> {
            CoreServices core = CoreServices.create(
                    configuration, problems.tolerance(), replacements, namespaces.client(), teardown);
            return lastSteps.apply(new Boot(application, core, namespaces, problems, teardown));
        });
    }

    /** Asks for them in the order in which the boot reaches them. A narrowed deployment may do without its modules' units. */
    private void preloadLibraries(List<ScannedModule> modules, Configuration configuration) {
        if (selection.isNarrowed()) {
            return;
        }
        for (ScannedModule module : modules) {
            if (module.archive().features().contains(OptionalFeature.VALIDATION)) {
                ClassPreloader.request(ClassList.VALIDATOR);
            }
        }
        for (ScannedModule module : modules) {
            if (module.archive().descriptor(Archive.PERSISTENCE_XML).isPresent()
                    && configuration
                            .get(Setting.PERSISTENCE_PROVIDER)
                            .equals(Setting.PERSISTENCE_PROVIDER.defaultValue())) {
                ClassPreloader.request(ClassList.HIBERNATE);
            }
        }
    }

    /** Classes that are on the class path too come from there, so that the caller and the container agree on them. */
    private ClassLoader classLoaderFor(Stream<Path> roots, ClassLoader parent) {
        URL[] urls = roots.map(Deployer::toUrl).toArray(URL[]::new);
        return urls.length == 0 ? parent : teardown.add(new URLClassLoader("beanpot", urls, parent));
    }

    private static URL toUrl(Path location) {
        try {
            return location.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new Problem(location.toString(), "cannot be put on a class path.", e);
        }
    }

    private static String headingFor(Application application) {
        List<EjbModule> withBeans = application.modules().stream()
                .filter(module -> !module.beans().isEmpty())
                .toList();
        List<String> names = (withBeans.isEmpty() ? application.modules() : withBeans)
                .stream().map(module -> '"' + module.name() + '"').distinct().toList();
        return "Cannot deploy "
                + (names.isEmpty()
                        ? "the application"
                        : (names.size() == 1 ? "module " : "modules ") + String.join(", ", names));
    }
}
