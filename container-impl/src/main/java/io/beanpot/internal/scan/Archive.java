package io.beanpot.internal.scan;

import static java.util.stream.Collectors.toCollection;

import io.beanpot.internal.file.SourceFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.Index;

/**
 * A jar or class folder, as scanned.
 *
 * @param descriptors the files of {@code META-INF} that matter to a deployment, by their simple names
 * @param usesValidation whether any of its classes refers to Bean Validation
 * @param unreadable why each class file that is not in the index was left out
 */
public record Archive(
        Path location,
        Index index,
        Map<String, SourceFile> descriptors,
        boolean usesValidation,
        Map<String, String> unreadable) {
    public static final String EJB_JAR_XML = "ejb-jar.xml";
    public static final String BEANS_XML = "beans.xml";
    public static final String PERSISTENCE_XML = "persistence.xml";
    public static final String ORM_XML = "orm.xml";
    public static final String PORTABLE_EXTENSIONS = "services/jakarta.enterprise.inject.spi.Extension";
    public static final String BUILD_COMPATIBLE_EXTENSIONS =
            "services/jakarta.enterprise.inject.build.compatible.spi.BuildCompatibleExtension";

    static final List<String> DESCRIPTORS =
            List.of(EJB_JAR_XML, BEANS_XML, PERSISTENCE_XML, ORM_XML, PORTABLE_EXTENSIONS, BUILD_COMPATIBLE_EXTENSIONS);

    public Optional<SourceFile> descriptor(String name) {
        return Optional.ofNullable(descriptors.get(name));
    }

    /** The names of the classes that carry an annotation, in alphabetical order. */
    public SortedSet<String> classesAnnotatedWith(String annotation) {
        return index.getAnnotations(annotation).stream()
                .map(AnnotationInstance::target)
                .filter(target -> target.kind() == AnnotationTarget.Kind.CLASS)
                .map(target -> target.asClass().name().toString())
                .collect(toCollection(TreeSet::new));
    }

    public boolean contains(String className) {
        return index.getClassByName(className) != null;
    }

    /** Where a descriptor is, for a library that reads it itself. */
    public String urlOf(String descriptor) {
        return Files.isDirectory(location)
                ? location.resolve("META-INF").resolve(descriptor).toUri().toString()
                : "jar:" + location.toUri() + "!/META-INF/" + descriptor;
    }

    boolean isEmpty() {
        return descriptors.isEmpty() && index.getKnownClasses().isEmpty();
    }
}
