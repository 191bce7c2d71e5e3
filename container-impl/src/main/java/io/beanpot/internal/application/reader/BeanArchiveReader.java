package io.beanpot.internal.application.reader;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import io.beanpot.internal.application.model.BeanArchive;
import io.beanpot.internal.application.model.BeanArchive.Enabled;
import io.beanpot.internal.application.model.BeanArchive.Undiscovered;
import io.beanpot.internal.application.model.EjbModule;
import io.beanpot.internal.application.model.ManagedBean;
import io.beanpot.internal.application.scan.Archive;
import io.beanpot.internal.application.scan.Selection;
import io.beanpot.internal.core.config.DiscoveryMode;
import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.lang.ClassFiles;
import io.beanpot.internal.support.platform.Edition;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Tolerance;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.NormalScope;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.Stereotype;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jboss.jandex.ClassInfo;

/** Discovers the classes that CDI is to see, as each module's {@code beans.xml} directs: CDI 4.1, 2.11 and 3.11. */
final class BeanArchiveReader {
    private static final System.Logger LOG = System.getLogger(BeanArchiveReader.class.getName());

    private static final List<String> PRODUCING_OR_OBSERVING = Stream.of(
                    Produces.class, Observes.class, ObservesAsync.class)
            .map(Class::getName)
            .toList();

    private final Selection selection;
    private final Optional<DiscoveryMode> bareMode;
    private final ExtensionLibraries libraries;
    private final List<Undiscovered> undiscovered = new ArrayList<>();
    private final Set<Class<?>> ofLibraries = new LinkedHashSet<>();
    private final Set<Class<?>> classes = new LinkedHashSet<>();
    private final List<Class<?>> narrowedAway = new ArrayList<>();
    private final Map<String, Boolean> beanDefining = new HashMap<>();
    private final List<XmlElement> descriptors = new ArrayList<>();

    /** @param bareMode what the configuration says of a {@code beans.xml} that leaves its mode open */
    BeanArchiveReader(Selection selection, Optional<DiscoveryMode> bareMode, ExtensionLibraries libraries) {
        this.bareMode =
                bareMode.or(() -> Optional.of(DiscoveryMode.ALL).filter(all -> Edition.CURRENT == Edition.JAVAX));
        this.libraries = libraries;
        this.selection = selection;
    }

    void add(ModuleSource module) {
        Archive archive = module.archive();
        Optional<SourceFile> file = archive.descriptor(Archive.BEANS_XML);
        if (file.isEmpty() && isExtensionJar(archive)) {
            return;
        }
        XmlElement descriptor = archive.parse(Archive.BEANS_XML, "beans");
        boolean bare = file.isPresent() && isBare(descriptor);
        String mode = descriptor
                .attribute("bean-discovery-mode")
                .orElse(bare && bareMode.equals(Optional.of(DiscoveryMode.ALL)) ? "all" : "annotated")
                .strip();
        if (!Set.of("all", "annotated", "none").contains(mode)) {
            throw new Problem(
                    descriptor.place(), "bean-discovery-mode is all, annotated or none, not \"" + mode + "\".");
        }
        if (mode.equals("none")) {
            return;
        }
        descriptors.add(descriptor);
        boolean all = mode.equals("all");
        boolean trimmed = all && descriptor.has("trim");
        List<String> exclusions = exclusions(descriptor, module);
        boolean whole = libraries.include(module.scanned());
        Predicate<String> selected = name -> (whole ? !selection.excludes(name) : selection.includes(name))
                && exclusions.stream().noneMatch(pattern -> matches(pattern, name));
        List<ClassInfo> candidates = archive.index().getKnownClasses().stream()
                .filter(type -> !type.isAnnotation() && !type.name().local().endsWith("package-info"))
                .filter(type -> selected.test(type.name().toString()))
                .sorted(comparing(type -> type.name().toString()))
                .toList();
        Level level = all && !Files.isDirectory(archive.location()) ? Level.DEBUG : Level.WARNING;
        if (selection.isNarrowed() && module.scanned().isOwn()) {
            archive.classesAnnotatedWith(jakarta.interceptor.Interceptor.class.getName()).stream()
                    .filter(name -> !selection.includes(name) && !selection.excludes(name))
                    .forEach(name -> load(name, module, Level.DEBUG).ifPresent(narrowedAway::add));
        }
        for (ClassInfo type : candidates) {
            String name = type.name().toString();
            if ((all && !trimmed)
                    || hasBeanDefiningAnnotation(type, module)
                    || (trimmed && type.hasDeclaredAnnotation(jakarta.inject.Singleton.class))) {
                load(name, module, level).ifPresent(whole ? ofLibraries::add : classes::add);
            } else if (file.isPresent() || module.scanned().isOwn()) {
                undiscovered.add(new Undiscovered(
                        name,
                        file.filter(any -> bare && bareMode.isEmpty()).map(SourceFile::name),
                        module.scanned().isOwn()
                                && PRODUCING_OR_OBSERVING.stream().anyMatch(type::hasAnnotation),
                        () -> load(name, module, Level.DEBUG)));
            }
        }
    }

    BeanArchive finish(List<EjbModule> modules, Tolerance tolerance) {
        selection
                .namedClasses()
                .filter(type -> !selection.excludes(type.getName()))
                .forEach(classes::add);
        modules.forEach(module -> module.beans().forEach(bean -> classes.add(bean.beanClass())));
        NarrowedInterceptors interceptors = new NarrowedInterceptors(
                classes,
                listed("interceptors", "class", name -> true)
                        .map(Enabled::className)
                        .collect(toSet()));
        narrowedAway.forEach(interceptor -> interceptors.warnOf(interceptor, tolerance));
        classes.addAll(ofLibraries);
        Set<String> discovered = classes.stream().map(Class::getName).collect(toSet());
        Predicate<String> deployed = name -> selection.includes(name) || discovered.contains(name);
        return new BeanArchive(
                List.copyOf(classes),
                Set.copyOf(ofLibraries),
                distinct(Stream.concat(listed("alternatives", "class", deployed), chosenAlternatives(false))),
                distinct(Stream.concat(listed("alternatives", "stereotype", name -> true), chosenAlternatives(true))),
                distinct(listed("interceptors", "class", deployed)),
                distinct(listed("decorators", "class", deployed)),
                undiscovered.stream()
                        .filter(left -> !discovered.contains(left.className()))
                        .toList());
    }

    /** Before CDI 4, such a file meant {@code all}. */
    private static boolean isBare(XmlElement descriptor) {
        Optional<String> version = descriptor.attribute("version").map(String::strip);
        return descriptor.attribute("bean-discovery-mode").isEmpty()
                && (version.isEmpty() || version.get().matches("[123]\\..*"));
    }

    /** A library with an extension adds its own beans. An application's folder may well hold an extension too. */
    private static boolean isExtensionJar(Archive archive) {
        return !Files.isDirectory(archive.location())
                && ExtensionLibraries.servicesOf(archive).findAny().isPresent();
    }

    private Stream<Enabled> listed(String section, String kind, Predicate<String> deployed) {
        return descriptors.stream()
                .flatMap(descriptor -> descriptor.child(section).children(kind).stream())
                .filter(element -> deployed.test(element.text()))
                .map(element -> new Enabled(element.text(), element.place()));
    }

    private Stream<Enabled> chosenAlternatives(boolean stereotypes) {
        return selection.alternatives().stream()
                .filter(type -> type.isAnnotation() == stereotypes)
                .map(type -> new Enabled(type.getName(), "the alternatives given in code"));
    }

    private static List<Enabled> distinct(Stream<Enabled> entries) {
        return List.copyOf(
                entries.collect(toMap(Enabled::className, entry -> entry, (first, again) -> first, LinkedHashMap::new))
                        .values());
    }

    private boolean hasBeanDefiningAnnotation(ClassInfo type, ModuleSource module) {
        return type.declaredAnnotations().stream()
                .anyMatch(annotation -> annotation.runtimeVisible()
                        && beanDefining.computeIfAbsent(
                                annotation.name().toString(),
                                name -> load(name, module, Level.DEBUG)
                                        .filter(BeanArchiveReader::isBeanDefining)
                                        .isPresent()));
    }

    private static boolean isBeanDefining(Class<?> annotation) {
        return annotation == Dependent.class
                || annotation == jakarta.interceptor.Interceptor.class
                || annotation.getName().equals(ManagedBean.ANNOTATION)
                || annotation.isAnnotationPresent(NormalScope.class)
                || annotation.isAnnotationPresent(Stereotype.class);
    }

    private static List<String> exclusions(XmlElement descriptor, ModuleSource module) {
        return descriptor.child("scan").children("exclude").stream()
                .filter(exclude -> exclude.children().stream().allMatch(condition -> holds(condition, module)))
                .map(BeanArchiveReader::nameOf)
                .toList();
    }

    private static boolean holds(XmlElement condition, ModuleSource module) {
        String name = nameOf(condition);
        boolean available = ClassFiles.exists(name, module.loader());
        String property = System.getProperty(name);
        return switch (condition.name()) {
            case "if-class-available" -> available;
            case "if-class-not-available" -> !available;
            case "if-system-property" ->
                property != null
                        && condition.attribute("value").map(property::equals).orElse(true);
            default -> throw new Problem(condition.place(), "<" + condition.name() + "> is no condition of <exclude>.");
        };
    }

    private static String nameOf(XmlElement element) {
        return element.attribute("name")
                .filter(name -> !name.isBlank())
                .orElseThrow(() -> new Problem(element.place(), "<" + element.name() + "> needs a name."));
    }

    private static boolean matches(String pattern, String className) {
        if (pattern.endsWith(".**")) {
            return className.startsWith(pattern.substring(0, pattern.length() - 2));
        } else if (pattern.endsWith(".*")) {
            return pattern.equals(className.substring(0, className.lastIndexOf('.') + 1) + "*");
        }
        return className.equals(pattern);
    }

    /** A class that needs an absent library is no bean, as on a server; what injects it is then reported. */
    private static Optional<Class<?>> load(String name, ModuleSource module, Level level) {
        try {
            return Optional.of(Class.forName(name, false, module.loader()));
        } catch (ClassNotFoundException | LinkageError e) {
            LOG.log(level, "Leaving out {0}, which cannot be loaded: {1}", name, e);
            return Optional.empty();
        }
    }
}
