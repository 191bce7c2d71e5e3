package io.beanpot.internal.application.model;

import java.util.stream.Stream;

/** Finds classes without loading them. The names come in alphabetical order, and are those of deployed classes only. */
public interface ClassIndex {
    Stream<String> annotatedWith(String annotation);

    /** The classes that have the annotation on a method or a field. */
    Stream<String> withMembersAnnotated(String annotation);

    /** The subclasses or implementations, however indirect, as long as the types in between are in the index. */
    Stream<String> subtypesOf(String type);

    /** Whether any class has an annotation of a package. */
    boolean hasAnnotationsOf(String packageName);

    boolean contains(String className);

    /** Whether a class is one of the application's, and the deployment leaves it out. */
    boolean leavesOut(String className);

    /** The same with the classes that only a narrowed deployment leaves out. */
    ClassIndex whole();
}
