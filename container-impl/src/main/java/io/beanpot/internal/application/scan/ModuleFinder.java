package io.beanpot.internal.application.scan;

import static java.util.stream.Collectors.toSet;

import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Turns a selection into scanned modules. */
public final class ModuleFinder {
    /** A jar on the class path is scanned once, as the JVM loads it once. */
    private static final Map<List<Object>, Archive> SCANNED_JARS = new ConcurrentHashMap<>();

    /** A folder is scanned once for each loader, since a new loader may find other classes in it. */
    private static final Map<ClassLoader, Map<List<Object>, Archive>> SCANNED_FOLDERS =
            Collections.synchronizedMap(new WeakHashMap<>());

    private final Selection selection;
    private final List<String> prefixes;
    private final Problems problems;
    private final Map<Path, ScannedModule> modules = new LinkedHashMap<>();

    /** The module that each class is loaded from. */
    private final Map<String, Path> owners = new HashMap<>();

    private ModuleFinder(Selection selection, List<String> prefixes, Problems problems) {
        this.selection = selection;
        this.prefixes = prefixes;
        this.problems = problems;
    }

    /**
     * Scans what is selected.
     *
     * @param named what the selection's locations hold
     * @param prefixes those of the descriptors that stand in for the ordinary ones
     */
    public static List<ScannedModule> find(
            Selection selection,
            List<ModuleLayout> named,
            List<String> prefixes,
            ClassLoader classPath,
            Problems problems) {
        ModuleFinder finder = new ModuleFinder(selection, prefixes, problems);
        if (selection.locations().isEmpty() || !selection.moduleNames().isEmpty()) {
            finder.addClassPath(classPath);
        }
        problems.checkEach(named, finder::addNamed);
        problems.checkEach(selection.namedClasses().toList(), finder::addModuleOf);
        selection.packages().forEach(finder::checkPackage);
        return List.copyOf(finder.modules.values());
    }

    private void addClassPath(ClassLoader loader) {
        Set<String> known = new LinkedHashSet<>();
        problems.checkEach(ModuleLayout.of(ClassPath.of(loader), false), layout -> {
            Map<List<Object>, Archive> scanned = Files.isRegularFile(layout.location())
                    ? SCANNED_JARS
                    : SCANNED_FOLDERS.computeIfAbsent(loader, any -> new ConcurrentHashMap<>());
            Function<Set<String>, Archive> scanner = shadowed -> scanned.computeIfAbsent(
                    List.of(layout.roots(), layout.packaging(), shadowed),
                    any -> ArchiveScanner.scan(layout, shadowed));
            Archive archive = scanner.apply(Set.of());
            List<String> names = archive.isEmpty()
                    ? List.of()
                    : ScannedModule.of(layout, archive.preferring(prefixes)).names();
            known.addAll(names);
            if (selection.moduleNames().isEmpty() || !Collections.disjoint(names, selection.moduleNames())) {
                add(layout, scanner);
            }
        });
        selection.moduleNames().stream()
                .filter(name -> !known.contains(name))
                .forEach(name ->
                        problems.add("module \"" + name + "\"", "is not on the class path, which has " + known + "."));
    }

    /**
     * A class that nobody has named is deployed once, from where the class loader takes it. A module that only repeats an
     * earlier one, as a folder's own jar does, lends that its names.
     */
    private void add(ModuleLayout layout, Function<Set<String>, Archive> scanner) {
        Archive archive = scanner.apply(Set.of());
        Set<String> shadowed = layout.named()
                ? Set.of()
                : archive.classNames().filter(owners::containsKey).collect(toSet());
        if (!shadowed.isEmpty()
                && (shadowed.size() == archive.classNames().count() || isSameProject(layout, shadowed))) {
            modules.computeIfPresent(
                    owners.get(shadowed.iterator().next()), (location, original) -> original.alsoNamed(layout.names()));
        } else if (layout.named() || !archive.isEmpty()) {
            Archive own = shadowed.isEmpty() ? archive : scanner.apply(shadowed);
            own.classNames().forEach(name -> owners.putIfAbsent(name, layout.location()));
            modules.put(layout.location(), ScannedModule.of(layout, own.preferring(prefixes)));
        }
    }

    /** A project's jar may be older than its folder, and still have a class that has since been deleted. */
    private boolean isSameProject(ModuleLayout layout, Set<String> shadowed) {
        Path build = layout.location().getParent();
        return Files.isRegularFile(layout.location())
                && build != null
                && shadowed.stream()
                        .map(owners::get)
                        .allMatch(folder -> Files.isDirectory(folder)
                                && folder.startsWith(build.endsWith("libs") ? build.getParent() : build))
                && (build.endsWith("target") || build.endsWith("build/libs"));
    }

    private void addNamed(ModuleLayout layout) {
        add(layout, shadowed -> ArchiveScanner.scan(layout, shadowed));
    }

    private void addModuleOf(Class<?> type) {
        if (modules.values().stream().noneMatch(module -> module.archive().contains(type.getName()))) {
            Path location = ClassPath.locationOf(type)
                    .orElseThrow(() ->
                            new Problem(type.getName(), "comes from no jar or folder, so it cannot be deployed."));
            addNamed(ModuleLayout.of(List.of(location), true).get(0));
        }
    }

    private void checkPackage(String name) {
        boolean found = modules.values().stream()
                .flatMap(module -> module.archive().classNames())
                .anyMatch(className -> className.startsWith(name + "."));
        if (!found) {
            problems.add("package " + name, "no module has a class in it. Check its spelling.");
        }
    }
}
