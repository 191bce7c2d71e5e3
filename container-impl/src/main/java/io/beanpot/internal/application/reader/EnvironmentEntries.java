package io.beanpot.internal.application.reader;

import io.beanpot.internal.application.openejb.EntryConverter;
import io.beanpot.internal.application.scan.Archive;
import io.beanpot.internal.support.file.PropertiesFile;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.problem.Problem;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The types that an environment entry can have, and how its text becomes one. */
final class EnvironmentEntries {
    private static final Map<Class<?>, Function<String, Object>> PARSERS = Map.of(
            String.class, text -> text,
            Character.class, EntryConverter::character,
            Boolean.class, Boolean::valueOf,
            Byte.class, Byte::valueOf,
            Short.class, Short::valueOf,
            Integer.class, Integer::valueOf,
            Long.class, Long::valueOf,
            Float.class, Float::valueOf,
            Double.class, Double::valueOf);

    private EnvironmentEntries() {}

    static boolean supports(Class<?> type) {
        return PARSERS.containsKey(type) || type == Class.class || type.isEnum();
    }

    /** Those that hold for a whole module, by their full names: of {@code env-entries.properties}, and of a WAR or an EAR. */
    static Map<String, Object> ofModule(ModuleSource module) {
        Map<String, Object> entries = new HashMap<>();
        module.problems().check(() -> {
            module.archive()
                    .descriptor(Archive.ENV_ENTRIES)
                    .map(PropertiesFile::parse)
                    .orElse(Map.of())
                    .forEach((name, text) -> entries.put(ReferenceReader.fullName(name), text));
            for (XmlElement entry : module.sharedElements()) {
                if (entry.name().equals("env-entry") && entry.has("env-entry-value")) {
                    String name = ReferenceReader.fullName(entry.requiredText("env-entry-name"));
                    Class<?> type = module.load(entry, "env-entry-type").orElse(String.class);
                    entries.put(name, convert(entry.child("env-entry-value"), type, module));
                }
            }
        });
        return entries;
    }

    static Object convert(XmlElement value, Class<?> type, ModuleSource module) {
        if (type == Class.class) {
            return module.load(value);
        }
        Function<String, Object> parser = type.isEnum()
                ? text -> EntryConverter.byEditor(text, type).orElseGet(() -> constant(type, text))
                : PARSERS.get(type);
        if (parser == null) {
            throw new Problem(
                    value.place(),
                    "an <env-entry-type> is String, a primitive's wrapper, Class or an enum"
                            + (type == Object.class ? ". Give one." : ", not " + type.getName() + "."));
        }
        try {
            // White space counts in text, unless it is a line break that only lays the descriptor out.
            boolean exact = (type == String.class && !value.rawText().contains("\n"))
                    || (type == Character.class && value.rawText().length() == 1);
            return parser.apply(exact ? value.rawText() : value.text());
        } catch (IllegalArgumentException e) {
            throw new Problem(value.place(), "\"" + value.text() + "\" is no " + type.getSimpleName() + ".", e);
        }
    }

    private static Object constant(Class<?> type, String name) {
        return Stream.of(type.getEnumConstants())
                .filter(constant -> ((Enum<?>) constant).name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No constant " + name));
    }
}
