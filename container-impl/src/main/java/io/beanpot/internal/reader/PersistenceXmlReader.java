package io.beanpot.internal.reader;

import io.beanpot.internal.file.XmlElement;
import io.beanpot.internal.file.XmlParser;
import io.beanpot.internal.model.PersistenceUnitDefinition;
import io.beanpot.internal.problem.Problem;
import io.beanpot.internal.scan.Archive;
import io.beanpot.internal.scan.Selection;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Reads the persistence units of all modules, with the managed classes of each: Jakarta Persistence 3.2, 8.2. */
final class PersistenceXmlReader {
    private static final List<String> MANAGED = Stream.of("Entity", "Embeddable", "MappedSuperclass", "Converter")
            .map(name -> "jakarta.persistence." + name)
            .toList();

    private final List<ModuleSource> modules;
    private final Selection selection;

    private PersistenceXmlReader(List<ModuleSource> modules, Selection selection) {
        this.modules = modules;
        this.selection = selection;
    }

    static List<PersistenceUnitDefinition> read(List<ModuleSource> modules, Selection selection) {
        PersistenceXmlReader reader = new PersistenceXmlReader(modules, selection);
        List<PersistenceUnitDefinition> units = new ArrayList<>();
        for (ModuleSource module : modules) {
            module.problems()
                    .check(() -> module.scanned().archive().descriptor(Archive.PERSISTENCE_XML).stream()
                            .flatMap(file -> XmlParser.parse(file, "persistence").children("persistence-unit").stream())
                            .forEach(unit -> module.problems().check(() -> units.add(reader.unit(unit, module)))));
        }
        return List.copyOf(units);
    }

    private PersistenceUnitDefinition unit(XmlElement unit, ModuleSource module) {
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
        return new PersistenceUnitDefinition(
                attribute(unit, "name").strip(),
                module.scanned().archive().location(),
                transactionType.equals("JTA"),
                unit.text("provider"),
                unit.text("jta-data-source"),
                unit.text("non-jta-data-source"),
                classes(unit, module),
                unit.texts("mapping-file"),
                unit.constant("shared-cache-mode", SharedCacheMode.class).orElse(SharedCacheMode.UNSPECIFIED),
                unit.constant("validation-mode", ValidationMode.class).orElse(ValidationMode.AUTO),
                Map.copyOf(properties),
                unit.place());
    }

    private List<String> classes(XmlElement unit, ModuleSource module) {
        Set<String> classes = new TreeSet<>();
        unit.children("class")
                .forEach(element -> module.problems()
                        .check(() -> classes.add(module.load(element).getName())));
        // The empty element means true.
        if (!unit.flag("exclude-unlisted-classes").orElse(unit.has("exclude-unlisted-classes"))) {
            classes.addAll(managedClassesOf(module));
        }
        unit.children("jar-file").forEach(jar -> classes.addAll(managedClassesOf(moduleOf(jar))));
        classes.removeIf(selection::excludes);
        return List.copyOf(classes);
    }

    private static List<String> managedClassesOf(ModuleSource module) {
        return MANAGED.stream()
                .flatMap(annotation -> module.scanned().archive().classesAnnotatedWith(annotation).stream())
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
