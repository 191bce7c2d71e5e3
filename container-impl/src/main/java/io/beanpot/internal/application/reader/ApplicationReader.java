package io.beanpot.internal.application.reader;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.ApplicationExceptions;
import io.beanpot.internal.application.model.BeanArchive;
import io.beanpot.internal.application.model.EjbModule;
import io.beanpot.internal.application.model.OptionalFeature;
import io.beanpot.internal.application.scan.ScannedModule;
import io.beanpot.internal.application.scan.Selection;
import io.beanpot.internal.core.config.DiscoveryMode;
import io.beanpot.internal.support.problem.Problems;
import java.lang.annotation.Annotation;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads all modules into one application. */
public final class ApplicationReader {
    private ApplicationReader() {}

    public static Application read(
            Optional<String> name,
            List<ScannedModule> scanned,
            Selection selection,
            Optional<DiscoveryMode> bareBeansXml,
            ClassLoader loader,
            Problems problems) {
        List<ModuleSource> sources = scanned.stream()
                .map(module -> new ModuleSource(module, loader, problems))
                .toList();
        ApplicationExceptions exceptions = ApplicationExceptionReader.read(sources);
        List<EjbModule> modules = sources.stream()
                .map(source -> new ModuleReader(source, selection, exceptions).read())
                .toList();
        BeanArchiveReader beanArchive =
                new BeanArchiveReader(selection, bareBeansXml, ExtensionLibraries.among(scanned, selection));
        problems.checkEach(sources, beanArchive::add);
        BeanArchive beans = beanArchive.finish(modules, problems.tolerance());
        return new Application(
                name,
                modules,
                WebModuleReader.read(scanned, selection, problems),
                beans,
                PersistenceXmlReader.read(sources, selection),
                packagesOf(scanned, beans),
                featuresOf(scanned, beans),
                selection.isNarrowed());
    }

    /** A bean may inherit {@code @Transactional}, or get it from a stereotype, in a jar that is not deployed. */
    private static Set<OptionalFeature> featuresOf(List<ScannedModule> modules, BeanArchive beans) {
        Set<OptionalFeature> features = EnumSet.noneOf(OptionalFeature.class);
        modules.forEach(module -> features.addAll(module.archive().features()));
        boolean usesUndeployedType = beans.classes().stream()
                .flatMap(type -> Stream.<Class<?>>concat(
                        Stream.ofNullable(type.getSuperclass()),
                        Stream.of(type.getAnnotations()).map(Annotation::annotationType)))
                .map(Class::getName)
                .filter(name -> !name.startsWith("java.") && !name.startsWith("jakarta."))
                .anyMatch(name ->
                        modules.stream().noneMatch(module -> module.archive().contains(name)));
        if (usesUndeployedType) {
            features.add(OptionalFeature.TRANSACTIONAL_CDI);
        }
        return features;
    }

    private static List<String> packagesOf(List<ScannedModule> modules, BeanArchive beans) {
        return modules.stream()
                .map(ScannedModule::archive)
                .filter(archive -> beans.classes().stream().anyMatch(type -> archive.contains(type.getName())))
                .flatMap(archive -> archive.index().getKnownClasses().stream())
                .map(type -> requireNonNullElse(type.name().packagePrefix(), ""))
                .distinct()
                .toList();
    }
}
