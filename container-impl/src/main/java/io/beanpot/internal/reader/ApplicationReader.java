package io.beanpot.internal.reader;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import io.beanpot.internal.model.Application;
import io.beanpot.internal.model.ApplicationExceptions;
import io.beanpot.internal.model.BeanArchive;
import io.beanpot.internal.model.EjbModule;
import io.beanpot.internal.problem.Problems;
import io.beanpot.internal.scan.ScannedModule;
import io.beanpot.internal.scan.Selection;
import java.util.List;
import java.util.Optional;

/** Reads all modules into one application. */
public final class ApplicationReader {
    private ApplicationReader() {}

    public static Application read(
            Optional<String> name,
            List<ScannedModule> scanned,
            Selection selection,
            ClassLoader loader,
            Problems problems) {
        List<ModuleSource> sources = scanned.stream()
                .map(module -> new ModuleSource(module, loader, problems))
                .toList();
        ApplicationExceptions exceptions = ApplicationExceptionReader.read(sources);
        List<EjbModule> modules = sources.stream()
                .map(source -> new ModuleReader(source, selection, exceptions).read())
                .toList();
        BeanArchiveReader beanArchive = new BeanArchiveReader(selection);
        sources.forEach(source -> problems.check(() -> beanArchive.add(source)));
        BeanArchive beans = beanArchive.finish(modules);
        return new Application(
                name,
                modules,
                beans,
                PersistenceXmlReader.read(sources, selection),
                packagesOf(scanned, beans),
                scanned.stream()
                        .flatMap(module -> module.archive().features().stream())
                        .collect(toSet()),
                selection.isNarrowed());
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
