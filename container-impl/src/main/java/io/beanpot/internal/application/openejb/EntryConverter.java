package io.beanpot.internal.application.openejb;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beanpot.internal.support.file.PropertiesFile;
import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.reflect.Members;
import java.beans.PropertyEditor;
import java.beans.PropertyEditorManager;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Converts an environment entry that is a text to the type of whatever it is injected into. */
public final class EntryConverter {
    private static final Map<Class<?>, Function<String, Object>> SPECIAL = Map.of(
            Character.class, EntryConverter::character,
            Path.class, Path::of,
            Locale.class, text -> Locale.forLanguageTag(text.replace('_', '-')),
            Properties.class, EntryConverter::properties,
            Date.class, EntryConverter::date);

    /** What classes call the method that makes an instance from a text. */
    private static final List<String> FACTORIES = List.of(
            "valueOf",
            "parse",
            "of",
            "fromString",
            "compile",
            "forName",
            "getByName",
            "getInstance",
            "getLogger",
            "getTimeZone");

    private EntryConverter() {}

    /** Throws {@link IllegalArgumentException} with the reason if it cannot. */
    public static Object convert(String text, Type type, ClassLoader loader) {
        Class<?> raw = Members.boxed(rawOf(type));
        if (raw.isInstance(text)) {
            return text;
        } else if (SPECIAL.containsKey(raw)) {
            return SPECIAL.get(raw).apply(text.strip());
        } else if (Map.class.isAssignableFrom(raw)) {
            Map<Object, Object> map =
                    raw.isAssignableFrom(LinkedHashMap.class) ? new LinkedHashMap<>() : new TreeMap<>();
            properties(text)
                    .forEach((key, value) -> map.put(
                            convert((String) key, argument(type, 0), loader),
                            convert((String) value, argument(type, 1), loader)));
            return require(raw, map);
        } else if (raw.isArray() || Collection.class.isAssignableFrom(raw)) {
            Type element = raw.isArray() ? raw.getComponentType() : argument(type, 0);
            return collect(
                    raw,
                    Stream.of(text.split("[,\\n]"))
                            .map(String::strip)
                            .filter(item -> !item.isEmpty())
                            .map(item -> convert(item, element, loader))
                            .toList());
        }
        try {
            return raw == Class.class ? Class.forName(text.strip(), false, loader) : instantiate(text.strip(), raw);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(Causes.root(e).toString(), e);
        }
    }

    private static Object instantiate(String text, Class<?> type) throws ReflectiveOperationException {
        Optional<Method> factory = FACTORIES.stream()
                .flatMap(name -> Stream.of(type.getMethods())
                        .filter(method -> method.getName().equals(name)))
                .filter(method -> Modifier.isStatic(method.getModifiers())
                        && takesText(method)
                        && type.isAssignableFrom(method.getReturnType()))
                .findFirst();
        Optional<Object> edited = byEditor(text, type);
        if (edited.isPresent()) {
            return edited.get();
        } else if (factory.isPresent()) {
            return Members.accessible(factory.get()).invoke(null, text);
        }
        return Stream.of(type.getConstructors())
                .filter(EntryConverter::takesText)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "it has no PropertyEditor, and no constructor or valueOf that takes a text"))
                .newInstance(text);
    }

    /** What the type's own {@link PropertyEditor} makes of a text. An enum's need not know the names of the constants. */
    public static Optional<Object> byEditor(String text, Class<?> type) {
        if (type.getModule().isNamed()) {
            return Optional.empty();
        }
        try {
            Class.forName(type.getName(), true, type.getClassLoader()); // Its initializer may register the editor.
        } catch (ClassNotFoundException | ExceptionInInitializerError e) {
            throw new IllegalArgumentException("its class cannot be initialized: " + Causes.root(e), e);
        }
        PropertyEditor editor = PropertyEditorManager.findEditor(type);
        // The JDK's own editor for enums only knows their names.
        if (editor == null || editor.getClass().getModule().isNamed()) {
            return Optional.empty();
        }
        try {
            editor.setAsText(text);
            return Optional.ofNullable(editor.getValue());
        } catch (IllegalArgumentException e) {
            if (type.isEnum()
                    && Stream.of(type.getEnumConstants())
                            .anyMatch(constant -> ((Enum<?>) constant).name().equals(text))) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private static boolean takesText(Executable executable) {
        return executable.getParameterCount() == 1
                && List.of(String.class, CharSequence.class).contains(executable.getParameterTypes()[0]);
    }

    private static Object collect(Class<?> type, List<Object> items) {
        if (type.isArray()) {
            Object array = java.lang.reflect.Array.newInstance(type.getComponentType(), items.size());
            IntStream.range(0, items.size()).forEach(i -> java.lang.reflect.Array.set(array, i, items.get(i)));
            return array;
        }
        return require(
                type,
                type.isAssignableFrom(ArrayList.class)
                        ? new ArrayList<>(items)
                        : type.isAssignableFrom(LinkedHashSet.class)
                                ? new LinkedHashSet<>(items)
                                : new TreeSet<>(items));
    }

    private static Object require(Class<?> type, Object made) {
        if (!type.isInstance(made)) {
            throw new IllegalArgumentException("declare it as a List, a Set or a Map");
        }
        return made;
    }

    public static Object character(String text) {
        if (text.length() != 1) {
            throw new IllegalArgumentException("Not one character: " + text);
        }
        return text.charAt(0);
    }

    private static Properties properties(String text) {
        Properties properties = new Properties();
        properties.putAll(PropertiesFile.parse(new SourceFile("an environment entry", text.getBytes(UTF_8))));
        return properties;
    }

    private static Date date(String text) {
        try {
            LocalDate day = LocalDate.parse(
                    text, DateTimeFormatter.ofPattern("[uuuu-MM-dd][MMMM d, uuuu][MMM d, uuuu]", Locale.US));
            return Date.from(day.atStartOfDay(ZoneId.systemDefault()).toInstant());
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException("write it like 2024-03-25", e);
        }
    }

    private static Type argument(Type type, int index) {
        return type instanceof ParameterizedType generic ? generic.getActualTypeArguments()[index] : String.class;
    }

    private static Class<?> rawOf(Type type) {
        return type instanceof ParameterizedType generic
                ? rawOf(generic.getRawType())
                : type instanceof Class<?> plain ? plain : Object.class;
    }
}
