package io.beanpot.internal.container;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.internal.config.Configuration;
import io.beanpot.internal.config.Setting;
import io.beanpot.internal.config.Sources;
import io.beanpot.internal.environment.Namespaces;
import io.beanpot.internal.lang.Teardown;
import io.beanpot.internal.logging.LibraryLogging;
import io.beanpot.internal.model.Application;
import io.beanpot.internal.model.EjbModule;
import io.beanpot.internal.naming.CurrentNamespace;
import io.beanpot.internal.problem.Problem;
import io.beanpot.internal.problem.Problems;
import io.beanpot.internal.reader.ApplicationReader;
import io.beanpot.internal.replace.Expectations;
import io.beanpot.internal.replace.Replacements;
import io.beanpot.internal.scan.ModuleFinder;
import io.beanpot.internal.scan.ScannedModule;
import io.beanpot.internal.scan.Selection;
import io.beanpot.internal.validate.ApplicationRules;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The way from a class path to a running application: scan, model, validate, resources, CDI, beans, run. */
final class Deployer {
    private final Problems problems = new Problems("Cannot start the container");
    private final Teardown teardown = new Teardown();

    private Deployer() {}

    /** Deploys, and then takes a last step whose failure also releases everything. */
    static Controls deploy(
            Selection selection, Sources sources, Optional<Expectations> expectations, Consumer<Controls> lastStep) {
        LibraryLogging.quieten();
        LibraryLogging.bindSlf4jIfUnbound();
        LibraryLogging.bypassLog4jIfUnbound();
        Deployer deployer = new Deployer();
        try {
            return deployer.run(selection, sources, new Replacements(expectations), lastStep);
        } catch (RuntimeException | Error failure) {
            try {
                deployer.teardown.close();
            } catch (RuntimeException e) {
                failure.addSuppressed(e);
            }
            if (failure instanceof Problem problem) {
                deployer.problems.add(problem);
                throw deployer.problems.toException();
            }
            throw failure;
        }
    }

    private Controls run(Selection selection, Sources sources, Replacements replacements, Consumer<Controls> lastStep) {
        ClassLoader loader = classLoaderFor(selection.locations());
        Configuration configuration = Configuration.load(loader, sources, problems);
        List<ScannedModule> modules = ModuleFinder.find(selection, loader, problems);
        problems.throwIfAny();

        Optional<String> name =
                Optional.of(configuration.get(Setting.APPLICATION_NAME)).filter(text -> !text.isEmpty());
        Application application = ApplicationReader.read(name, modules, selection, loader, problems);
        problems.setHeading(headingFor(application));
        ApplicationRules.check(application, problems);

        Namespaces namespaces = new Namespaces(application, loader);
        CurrentNamespace.publish(namespaces.client());
        teardown.then(() -> CurrentNamespace.withdraw(namespaces.client()));
        return namespaces.client().enter(() -> {
            Parts parts = Parts.create(application, configuration, namespaces, replacements, problems, teardown);
            Controls controls = new Boot(application, parts, problems, teardown).run();
            lastStep.accept(controls);
            return controls;
        });
    }

    /** Classes that are on the class path too come from there, so that the caller and the container agree on them. */
    private ClassLoader classLoaderFor(List<Path> locations) {
        ClassLoader parent =
                requireNonNullElse(Thread.currentThread().getContextClassLoader(), Deployer.class.getClassLoader());
        return locations.isEmpty()
                ? parent
                : teardown.add(new URLClassLoader(
                        "beanpot", locations.stream().map(Deployer::toUrl).toArray(URL[]::new), parent));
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
