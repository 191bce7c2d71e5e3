package io.beanpot.internal.application.reader;

import io.beanpot.internal.application.model.ApplicationExceptions;
import io.beanpot.internal.application.model.ApplicationExceptions.Designation;
import jakarta.ejb.ApplicationException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Reads which exceptions are designated as application exceptions. */
final class ApplicationExceptionReader {
    private ApplicationExceptionReader() {}

    static ApplicationExceptions read(List<ModuleSource> modules) {
        Map<Class<?>, Optional<Designation>> designations = new ConcurrentHashMap<>();
        for (ModuleSource module : modules) {
            module.problems().checkEach(module.assembly().children("application-exception"), element -> {
                Class<?> type = module.load(element.requiredText("exception-class"), element.place());
                Designation annotated = annotated(type, modules).orElse(new Designation(false, true));
                boolean rollback = element.flag("rollback").orElse(annotated.rollback());
                boolean inherited = element.flag("inherited").orElse(annotated.inherited());
                designations.put(type, Optional.of(new Designation(rollback, inherited)));
            });
        }
        return new ApplicationExceptions(
                thrown -> designations.computeIfAbsent(thrown, type -> annotated(type, modules)));
    }

    private static Optional<Designation> annotated(Class<?> type, List<ModuleSource> modules) {
        return modules.stream()
                .filter(module -> module.archive().contains(type.getName()))
                .findFirst()
                .map(ModuleSource::annotations)
                .orElse(new Annotations(true))
                .on(type, ApplicationException.class)
                .map(annotation -> new Designation(annotation.rollback(), annotation.inherited()));
    }
}
