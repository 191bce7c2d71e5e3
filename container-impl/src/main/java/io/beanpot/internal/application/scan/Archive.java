package io.beanpot.internal.application.scan;

import static java.util.stream.Collectors.toCollection;

import io.beanpot.internal.application.model.OptionalFeature;
import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.file.XmlParser;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.Index;

/**
 * A jar or class folder, as scanned.
 *
 * @param descriptors the files that matter to a deployment, by their paths below {@code META-INF}
 * @param overridden the descriptors in {@code META-INF} that do not count, as {@code WEB-INF} has one of the same name
 * @param features those that any of its classes refers to
 * @param apiUses for each package of a Jakarta or MicroProfile API that its classes refer to, one such reference
 * @param unreadable why each class file that is not in the index was left out
 */
public record Archive(
        Path location,
        Index index,
        Map<String, Descriptor> descriptors,
        Map<String, Descriptor> overridden,
        Set<OptionalFeature> features,
        List<ApiUse> apiUses,
        Map<String, String> unreadable) {
    static final String EJB_JAR_XML = "ejb-jar.xml";
    public static final String BEANS_XML = "beans.xml";
    public static final String PERSISTENCE_XML = "persistence.xml";
    public static final String ORM_XML = "orm.xml";
    static final String WEB_XML = "web.xml";
    public static final String APPLICATION_XML = "application.xml";
    public static final String ENV_ENTRIES = "env-entries.properties";
    public static final String PORTABLE_EXTENSIONS = "services/jakarta.enterprise.inject.spi.Extension";
    public static final String BUILD_COMPATIBLE_EXTENSIONS =
            "services/jakarta.enterprise.inject.build.compatible.spi.BuildCompatibleExtension";

    /** The descriptors of particular servers. */
    private static final Pattern VENDORS = Pattern.compile(
            "(openejb-jar|resources|weblogic|(glassfish|payara|sun|weblogic|jboss|ibm)-[\\w-]+|jboss|[\\w-]+-ds)\\.xml");

    private static final List<String> STANDARD = List.of(
            EJB_JAR_XML,
            BEANS_XML,
            PERSISTENCE_XML,
            ORM_XML,
            WEB_XML,
            APPLICATION_XML,
            ENV_ENTRIES,
            PORTABLE_EXTENSIONS,
            BUILD_COMPATIBLE_EXTENSIONS);

    /** A class's reference to a class of an API. */
    public record ApiUse(String user, String used) {}

    /** A descriptor, and where a library that reads it itself finds it. */
    public record Descriptor(SourceFile file, String url) {}

    /** Whether a path below {@code META-INF} is a descriptor's, with or without a prefix. */
    static boolean isDescriptor(String path) {
        for (String name : STANDARD) {
            if (path.equals(name) || (path.endsWith("." + name) && !path.contains("/"))) {
                return true;
            }
        }
        return path.endsWith(".xml") && VENDORS.matcher(path).matches();
    }

    public Optional<SourceFile> descriptor(String name) {
        return Optional.ofNullable(descriptors.get(name)).map(Descriptor::file);
    }

    /** Parses a descriptor. One that is missing is {@link XmlElement#ABSENT}. */
    public XmlElement parse(String name, String rootName) {
        return descriptor(name).map(file -> XmlParser.parse(file, rootName)).orElse(XmlElement.ABSENT);
    }

    /** The names of its descriptors for particular servers. */
    public Stream<String> vendorDescriptors() {
        return descriptors.keySet().stream().filter(VENDORS.asMatchPredicate()).sorted();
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

    /** The same with {@code test.ejb-jar.xml} in place of {@code ejb-jar.xml}, and so on. Of several prefixes, the first wins. */
    Archive preferring(List<String> prefixes) {
        if (prefixes.isEmpty()) {
            return this;
        }
        Map<String, Descriptor> chosen = new HashMap<>(descriptors);
        for (String name : STANDARD) {
            prefixes.stream()
                    .flatMap(prefix -> Stream.ofNullable(descriptors.get(prefix + "." + name)))
                    .findFirst()
                    .ifPresent(alternate -> chosen.put(name, alternate));
        }
        return new Archive(location, index, chosen, overridden, features, apiUses, unreadable);
    }

    public Stream<String> classNames() {
        return index.getKnownClasses().stream().map(type -> type.name().toString());
    }

    boolean isEmpty() {
        return descriptors.isEmpty() && index.getKnownClasses().isEmpty();
    }
}
