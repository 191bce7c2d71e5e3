package io.beanpot.internal.application.reader;

import io.beanpot.internal.application.model.Reference;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.reflect.Hierarchy;
import io.beanpot.internal.support.reflect.Members;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceContextType;
import jakarta.persistence.SynchronizationType;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Lays the environment elements of a descriptor over the references that annotations declare. */
record ReferenceXml(ModuleSource module, Map<String, Reference> references) {
    /** For each kind of element, the children that give its name and its type. */
    private static final Map<String, List<String>> ELEMENTS = Map.of(
            "env-entry", List.of("env-entry-name", "env-entry-type"),
            "ejb-ref", List.of("ejb-ref-name", "home", "remote"),
            "ejb-local-ref", List.of("ejb-ref-name", "local-home", "local"),
            "resource-ref", List.of("res-ref-name", "res-type"),
            "resource-env-ref", List.of("resource-env-ref-name", "resource-env-ref-type"),
            "message-destination-ref", List.of("message-destination-ref-name", "message-destination-type"),
            "persistence-context-ref", List.of("persistence-context-ref-name"),
            "persistence-unit-ref", List.of("persistence-unit-ref-name"));

    void merge(XmlElement component) {
        module.problems().checkEach(component.children(), this::mergeIfReference);
    }

    /** The references of a {@code web.xml}. One that cannot be read may only concern a servlet, and so stops nothing. */
    static List<Reference> ofWebXml(ModuleSource module) {
        ReferenceXml xml = new ReferenceXml(module, new LinkedHashMap<>());
        for (XmlElement element : module.webElements()) {
            if (element.name().equals("env-entry")
                    && element.has("env-entry-value")
                    && !element.has("env-entry-type")
                    && !element.has("injection-target")) {
                continue; // It is bound as a text, with the module's other entries.
            }
            try {
                xml.mergeIfReference(element);
            } catch (Problem problem) {
                module.problems().tolerate(problem.place(), problem.explanation(), "The element is left out.");
            }
        }
        for (Reference binding : VendorBindings.of(module)) {
            xml.references.merge(
                    binding.name(),
                    binding,
                    (declared, mapped) -> declared.isExplicit()
                            ? declared
                            : new Reference(
                                    declared.name(),
                                    declared.type(),
                                    mapped.target(),
                                    declared.injectionTargets(),
                                    mapped.place()));
        }
        return List.copyOf(xml.references.values());
    }

    /** The JNDI name behind a {@code <message-destination-link>}. */
    static String destinationOf(String link, ModuleSource module) {
        String name = link.substring(link.indexOf('#') + 1);
        return module.assembly().children("message-destination").stream()
                .filter(destination ->
                        destination.requiredText("message-destination-name").equals(name))
                .findFirst()
                .flatMap(ReferenceXml::lookupName)
                .orElse(name);
    }

    private void mergeIfReference(XmlElement element) {
        List<String> parts = ELEMENTS.get(element.name());
        if (parts == null) {
            return;
        }
        String nameElement = parts.get(0);
        List<String> typeElements = parts.subList(1, parts.size());
        String name = ReferenceReader.fullName(element.requiredText(nameElement));
        Optional<Reference> annotated = Optional.ofNullable(references.get(name));
        List<Member> targets = Stream.concat(
                        annotated.stream().flatMap(reference -> reference.injectionTargets().stream()),
                        element.children("injection-target").stream().map(this::member))
                .distinct()
                .toList();
        Class<?> type = typeElements.stream()
                .<Class<?>>flatMap(child -> module.load(element, child).stream())
                .findFirst()
                .or(() -> annotated.map(Reference::type))
                .or(() -> targets.stream().findFirst().map(member -> Members.boxed(Members.typeOf(member))))
                .map(found -> element.name().equals("env-entry")
                                && element.has("env-entry-value")
                                && !EnvironmentEntries.supports(found)
                        ? String.class
                        : found)
                .orElseGet(() -> switch (element.name()) {
                    case "persistence-context-ref" -> EntityManager.class;
                    case "persistence-unit-ref" -> EntityManagerFactory.class;
                    default -> Object.class;
                });
        Reference.Target target = target(element, type, annotated.map(Reference::target));
        references.put(name, new Reference(name, type, target, targets, element.place()));
    }

    private Reference.Target target(XmlElement element, Class<?> type, Optional<Reference.Target> annotated) {
        Optional<Reference.Target> lookup = lookupName(element).map(Reference.Lookup::new);
        return switch (element.name()) {
            case "env-entry" ->
                value(element, type).or(() -> lookup).or(() -> annotated).orElse(new Reference.Value(Optional.empty()));
            case "ejb-ref", "ejb-local-ref" ->
                element.text("ejb-link")
                        .<Reference.Target>map(link -> new Reference.Ejb(Optional.of(link)))
                        .or(() -> lookup)
                        .or(() -> annotated)
                        .orElse(new Reference.Ejb(Optional.empty()));
            case "persistence-context-ref" -> persistenceContext(element, annotated);
            case "persistence-unit-ref" ->
                element.text("persistence-unit-name")
                        .<Reference.Target>map(Reference.PersistenceUnit::new)
                        .or(() -> annotated)
                        .orElse(new Reference.PersistenceUnit(""));
            default ->
                lookup.or(() -> element.text("message-destination-link")
                                .map(link -> new Reference.Lookup(destinationOf(link, module))))
                        .or(() -> annotated)
                        .orElse(new Reference.Resource());
        };
    }

    private Optional<Reference.Target> value(XmlElement entry, Class<?> type) {
        XmlElement value = entry.child("env-entry-value");
        if (value.isPresent() && entry.has("lookup-name")) {
            throw new Problem(entry.place(), "<env-entry> takes a value or a <lookup-name>, not both.");
        }
        return value.isPresent()
                ? Optional.of(new Reference.Value(Optional.of(EnvironmentEntries.convert(value, type, module))))
                : Optional.empty();
    }

    private static Reference.Target persistenceContext(XmlElement element, Optional<Reference.Target> annotated) {
        Reference.PersistenceContext base = annotated.orElse(null) instanceof Reference.PersistenceContext context
                ? context
                : new Reference.PersistenceContext("", false, SynchronizationType.SYNCHRONIZED, Map.of());
        Map<String, String> properties = new HashMap<>(base.properties());
        element.children("persistence-property")
                .forEach(property -> properties.put(
                        property.requiredText("name"), property.child("value").text()));
        return new Reference.PersistenceContext(
                element.text("persistence-unit-name").orElse(base.unitName()),
                element.constant("persistence-context-type", PersistenceContextType.class)
                        .map(PersistenceContextType.EXTENDED::equals)
                        .orElse(base.extended()),
                element.constant("persistence-context-synchronization", SynchronizationType.class)
                        .orElse(base.synchronization()),
                Map.copyOf(properties));
    }

    private static Optional<String> lookupName(XmlElement element) {
        return element.text("lookup-name").or(() -> element.text("mapped-name"));
    }

    private Member member(XmlElement target) {
        String className = target.requiredText("injection-target-class");
        Hierarchy hierarchy = new Hierarchy(module.load(className, target.place()));
        String name = target.requiredText("injection-target-name");
        String setterName = "set" + Character.toUpperCase(name.charAt(0)) + name.substring(1);
        Stream<Member> setters = hierarchy.effectiveMethods().stream()
                .filter(method -> method.getName().equals(setterName) && method.getParameterCount() == 1)
                .map(Member.class::cast);
        Stream<Field> fields = hierarchy.classes().stream()
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .filter(field -> field.getName().equals(name));
        return Stream.concat(fields, setters)
                .reduce((general, specific) -> specific)
                .orElseThrow(
                        () -> new Problem(target.place(), className + " has no field or setter named " + name + "."));
    }
}
