package io.beanpot.internal.reader;

import io.beanpot.internal.model.Application;
import io.beanpot.internal.model.ApplicationExceptions;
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
        return new Application(
                name,
                modules,
                beanArchive.finish(modules),
                PersistenceXmlReader.read(sources, selection),
                scanned.stream().anyMatch(module -> module.archive().usesValidation()),
                selection.isNarrowed());
    }
}
