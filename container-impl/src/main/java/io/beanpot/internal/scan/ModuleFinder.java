package io.beanpot.internal.scan;

import io.beanpot.internal.problem.Problem;
import io.beanpot.internal.problem.Problems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Turns a selection into scanned modules. */
public final class ModuleFinder {
    /** What is on the JVM's class path is scanned once, as the JVM loads it once. */
    private static final Map<Path, Archive> SCANNED = new ConcurrentHashMap<>();

    private final Selection selection;
    private final Problems problems;
    private final Map<Path, ScannedModule> modules = new LinkedHashMap<>();

    private ModuleFinder(Selection selection, Problems problems) {
        this.selection = selection;
        this.problems = problems;
    }

    public static List<ScannedModule> find(Selection selection, ClassLoader loader, Problems problems) {
        ModuleFinder finder = new ModuleFinder(selection, problems);
        if (selection.locations().isEmpty() || !selection.moduleNames().isEmpty()) {
            finder.addClassPath(loader);
        }
        selection.locations().forEach(location -> problems.check(() -> finder.addLocation(location)));
        selection.namedClasses().forEach(type -> problems.check(() -> finder.addModuleOf(type)));
        selection.packages().forEach(finder::checkPackage);
        return List.copyOf(finder.modules.values());
    }

    private void addClassPath(ClassLoader loader) {
        for (Path entry : ClassPath.of(loader)) {
            problems.check(() -> {
                Archive archive = SCANNED.computeIfAbsent(entry, location -> ArchiveScanner.scan(location, false));
                if (!archive.isEmpty()) {
                    modules.put(entry, ScannedModule.of(archive));
                }
            });
        }
        if (!selection.moduleNames().isEmpty()) {
            keepNamedModules();
        }
    }

    private void keepNamedModules() {
        List<String> known = modules.values().stream()
                .flatMap(module -> module.names().stream())
                .distinct()
                .toList();
        selection.moduleNames().stream()
                .filter(name -> !known.contains(name))
                .forEach(name ->
                        problems.add("module \"" + name + "\"", "is not on the class path, which has " + known + "."));
        modules.values().removeIf(module -> Collections.disjoint(module.names(), selection.moduleNames()));
    }

    private void addLocation(Path location) {
        if (!Files.exists(location)) {
            throw new Problem(location.toString(), "there is no such jar or folder.");
        }
        Path canonical = ClassPath.canonical(location);
        modules.put(canonical, ScannedModule.of(ArchiveScanner.scan(canonical, true)));
    }

    private void addModuleOf(Class<?> type) {
        if (modules.values().stream().noneMatch(module -> module.archive().contains(type.getName()))) {
            addLocation(ClassPath.locationOf(type)
                    .orElseThrow(() ->
                            new Problem(type.getName(), "comes from no jar or folder, so it cannot be deployed.")));
        }
    }

    private void checkPackage(String name) {
        boolean found = modules.values().stream()
                .flatMap(module -> module.archive().index().getKnownClasses().stream())
                .anyMatch(type -> type.name().toString().startsWith(name + "."));
        if (!found) {
            problems.add("package " + name, "no module has a class in it. Check its spelling.");
        }
    }
}
