package io.beanpot.internal.application.scan;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The modules, packages and classes that the user asked to deploy.
 *
 * @param locations jars and folders to deploy, in place of the class path
 * @param moduleNames modules of the class path to deploy, in place of all of them
 * @param added classes to deploy besides, which narrow nothing
 * @param hidden the names of classes that are left out though nobody asked, as those of other tests are
 */
public record Selection(
        List<Path> locations,
        List<String> moduleNames,
        List<String> packages,
        List<Class<?>> classes,
        List<Class<?>> added,
        List<Class<?>> excluded,
        List<Class<?>> alternatives,
        Set<String> hidden) {
    public static final Selection EVERYTHING =
            new Selection(List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), Set.of());

    /** Whether only some of the modules' classes are deployed. */
    public boolean isNarrowed() {
        return !packages.isEmpty() || !classes.isEmpty();
    }

    public boolean includes(String className) {
        return !excludes(className)
                && (!isNarrowed()
                        || namedClasses().anyMatch(type -> type.getName().equals(className))
                        || packages.stream().anyMatch(name -> className.startsWith(name + ".")));
    }

    public boolean excludes(String className) {
        return hidden.contains(className)
                || excluded.stream().anyMatch(type -> type.getName().equals(className));
    }

    /** The classes that are beans because the user says so, whatever discovery would make of them. */
    public Stream<Class<?>> namedClasses() {
        return Stream.of(classes, added, alternatives)
                .<Class<?>>flatMap(List::stream)
                .filter(type -> !type.isAnnotation());
    }
}
