package io.beanpot.internal.application.reader;

import io.beanpot.internal.application.model.PersistenceUnitDefinition;
import io.beanpot.internal.application.model.ResourceDefinition;
import io.beanpot.internal.application.scan.Archive;
import io.beanpot.internal.application.scan.Selection;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.lang.ClassFiles;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.reflect.DefaultAnnotation;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Reads the persistence units of all modules, with the managed classes of each: Jakarta Persistence 3.2, 8.2. */
record PersistenceXmlReader(List<ModuleSource> modules, Selection selection) {
    private static final List<String> MANAGED = Stream.of("Entity", "Embeddable", "MappedSuperclass", "Converter")
            .map(name -> "jakarta.persistence." + name)
            .toList();

    private record Source(XmlElement element, ModuleSource module) {
        boolean overrides(Source other) {
            return module.scanned().layout().isTest()
                    && !other.module.scanned().layout().isTest()
                    && element.attribute("name").equals(other.element.attribute("name"));
        }
    }

    static List<PersistenceUnitDefinition> read(List<ModuleSource> modules, Selection selection) {
        List<Source> sources = new ArrayList<>();
        for (ModuleSource module : modules) {
            module.problems().check(() -> {
                XmlElement root = module.archive().parse(Archive.PERSISTENCE_XML, "persistence");
                root.children("persistence-unit").forEach(unit -> sources.add(new Source(unit, module)));
            });
        }
        PersistenceXmlReader reader = new PersistenceXmlReader(modules, selection);
        List<PersistenceUnitDefinition> units = new ArrayList<>();
        for (Source source : sources) {
            if (sources.stream().noneMatch(other -> other.overrides(source))) {
                List<Source> overridden =
                        sources.stream().filter(source::overrides).toList();
                source.module().problems().check(() -> units.add(reader.unit(source, overridden)));
            }
        }
        return List.copyOf(units);
    }

    /** A test unit stands where the unit that it overrides stood, and has that one's entities and mappings too. */
    private PersistenceUnitDefinition unit(Source source, List<Source> overridden) {
        XmlElement unit = source.element();
        String transactionType =
                unit.attribute("transaction-type").orElse("JTA").strip();
        if (!transactionType.equals("JTA") && !transactionType.equals("RESOURCE_LOCAL")) {
            throw new Problem(
                    unit.place(), "transaction-type is JTA or RESOURCE_LOCAL, not \"" + transactionType + "\".");
        }
        Map<String, String> properties = new HashMap<>();
        for (XmlElement property : unit.child("properties").children("property")) {
            properties.put(attribute(property, "name").strip(), attribute(property, "value"));
        }
        String name = attribute(unit, "name").strip();
        List<Source> parts =
                Stream.concat(Stream.of(source), overridden.stream()).toList();
        return new PersistenceUnitDefinition(
                name,
                parts.get(parts.size() - 1).module().archive().location(),
                transactionType.equals("JTA"),
                unit.text("provider"),
                unit.children("qualifier").stream()
                        .map(element -> qualifier(element, source.module()))
                        .toList(),
                unit.text("scope"),
                unit.text("jta-data-source"),
                unit.text("non-jta-data-source"),
                ownDatabase(name, unit.place(), properties),
                parts.stream()
                        .flatMap(part -> classes(part.element(), part.module(), overridden.isEmpty()).stream())
                        .distinct()
                        .toList(),
                parts.stream()
                        .flatMap(part -> mappingFiles(part.element(), part.module()))
                        .distinct()
                        .toList(),
                unit.constant("shared-cache-mode", SharedCacheMode.class).orElse(SharedCacheMode.UNSPECIFIED),
                unit.constant("validation-mode", ValidationMode.class).orElse(ValidationMode.AUTO),
                Map.copyOf(properties),
                unit.place());
    }

    private static Annotation qualifier(XmlElement element, ModuleSource module) {
        Class<?> type = module.load(element);
        if (!type.isAnnotation()
                || Stream.of(type.getDeclaredMethods()).anyMatch(member -> member.getDefaultValue() == null)) {
            throw new Problem(element.place(), type.getName() + " is no annotation whose elements all have defaults.");
        }
        return DefaultAnnotation.of(type.asSubclass(Annotation.class));
    }

    private static Optional<ResourceDefinition.Database> ownDatabase(
            String name, String place, Map<String, String> properties) {
        BiFunction<String, String, Optional<String>> property = (standard, hibernate) -> Stream.of(
                        "jakarta" + ".persistence.jdbc."
                                + standard, // In two parts, so that the javax edition has it too.
                        "javax.persistence.jdbc." + standard,
                        "hibernate.connection." + hibernate)
                .flatMap(key -> Stream.ofNullable(properties.get(key)))
                .findFirst();
        Map<String, String> connection = new HashMap<>();
        property.apply("url", "url").ifPresent(url -> connection.put("url", url));
        property.apply("user", "username").ifPresent(user -> connection.put("user", user));
        property.apply("password", "password").ifPresent(password -> connection.put("password", password));
        String driver = property.apply("driver", "driver_class").orElse("");
        var origin = new ResourceDefinition.Origin(name, Optional.empty(), place);
        return connection.containsKey("url")
                ? Optional.of(new ResourceDefinition.Database(origin, driver, Map.copyOf(connection), true, -1, -1))
                : Optional.empty();
    }

    /** A unit's own {@code orm.xml} counts without being named, and is not to be mistaken for another module's. */
    private Stream<String> mappingFiles(XmlElement unit, ModuleSource module) {
        List<String> own = Stream.concat(
                        Stream.of(module), unit.children("jar-file").stream().map(this::moduleOf))
                .map(ModuleSource::archive)
                .flatMap(archive -> Stream.ofNullable(archive.descriptors().get(Archive.ORM_XML)))
                .map(Archive.Descriptor::url)
                .toList();
        return Stream.concat(
                own.stream(),
                unit.texts("mapping-file").stream()
                        .filter(file -> own.isEmpty() || !file.endsWith("META-INF/" + Archive.ORM_XML)));
    }

    /** @param alone whether it overrides nothing. A test unit then finds the entities of its project's main module. */
    private List<String> classes(XmlElement unit, ModuleSource module, boolean alone) {
        Set<String> classes = new TreeSet<>();
        for (XmlElement element : unit.children("class")) {
            String name = element.text();
            if (ClassFiles.exists(name, module.loader())) {
                module.problems().check(() -> classes.add(module.load(element).getName()));
            } else {
                module.problems()
                        .tolerate(element.place(), "there is no class " + name + ".", "The unit does without it.");
            }
        }
        // The empty element means true.
        if (!unit.flag("exclude-unlisted-classes").orElse(unit.has("exclude-unlisted-classes"))) {
            classes.addAll(managedClassesOf(module));
            if (alone && module.scanned().layout().isTest()) {
                String project = module.scanned().layout().names().get(0);
                modules.stream()
                        .filter(other -> other.scanned().names().contains(project))
                        .forEach(main -> classes.addAll(managedClassesOf(main)));
            }
        }
        unit.children("jar-file").forEach(jar -> classes.addAll(managedClassesOf(moduleOf(jar))));
        classes.removeIf(selection::excludes);
        return List.copyOf(classes);
    }

    private static List<String> managedClassesOf(ModuleSource module) {
        return MANAGED.stream()
                .flatMap(annotation -> module.archive().classesAnnotatedWith(annotation).stream())
                .toList();
    }

    /** The jar's place in a server's archive means nothing on a class path, so its name alone finds it. */
    private ModuleSource moduleOf(XmlElement jarFile) {
        String name = jarFile.text().replaceAll(".*/|\\.jar$", "");
        return modules.stream()
                .filter(module -> module.scanned().names().stream()
                        .anyMatch(own -> withoutVersion(own).equals(withoutVersion(name))))
                .findFirst()
                .orElseThrow(() -> new Problem(
                        jarFile.place(),
                        "no module is named " + name + ". Put " + jarFile.text() + " on the class path."));
    }

    private static String withoutVersion(String name) {
        return name.replaceFirst("-\\d.*", "");
    }

    private static String attribute(XmlElement element, String name) {
        return element.attribute(name)
                .orElseThrow(() -> new Problem(element.place(), "<" + element.name() + "> needs a " + name + "."));
    }
}
