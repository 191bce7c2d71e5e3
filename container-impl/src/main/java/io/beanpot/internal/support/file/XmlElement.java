package io.beanpot.internal.support.file;

import io.beanpot.internal.support.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An element of a descriptor. Namespaces are dropped, since every version of a descriptor means the same by a name.
 */
public record XmlElement(
        String name, String file, int line, Map<String, String> attributes, String rawText, List<XmlElement> children) {

    /** Stands for an element that is not there, so that readers need no special case for a missing descriptor. */
    public static final XmlElement ABSENT = new XmlElement("", "", 0, Map.of(), "", List.of());

    /** The file and line, as messages give them. */
    public String place() {
        return file + ":" + line;
    }

    public String text() {
        return rawText.strip();
    }

    public boolean isPresent() {
        return !name.isEmpty();
    }

    public List<XmlElement> children(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).toList();
    }

    /** The first child of that name, or {@link #ABSENT}. */
    public XmlElement child(String childName) {
        return children.stream()
                .filter(child -> child.name.equals(childName))
                .findFirst()
                .orElse(ABSENT);
    }

    public boolean has(String childName) {
        return child(childName).isPresent();
    }

    /** The text of the first child of that name, unless it is missing or blank. */
    public Optional<String> text(String childName) {
        return Optional.of(child(childName).text()).filter(value -> !value.isEmpty());
    }

    public String requiredText(String childName) {
        return text(childName).orElseThrow(() -> new Problem(place(), "<" + name + "> needs a <" + childName + ">."));
    }

    public List<String> texts(String childName) {
        return children(childName).stream().map(XmlElement::text).toList();
    }

    public Optional<String> attribute(String attributeName) {
        return Optional.ofNullable(attributes.get(attributeName));
    }

    public Optional<Boolean> flag(String childName) {
        return text(childName).map(value -> switch (value.toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw child(childName).notA("true or false");
        });
    }

    public Optional<Long> number(String childName) {
        return text(childName).map(value -> {
            if (!value.matches("[-+]?\\d{1,18}")) {
                throw child(childName).notA("a whole number");
            }
            return Long.valueOf(value);
        });
    }

    /** Reads {@code RequiresNew} and {@code REQUIRES_NEW} alike. */
    public <E extends Enum<E>> Optional<E> constant(String childName, Class<E> type) {
        return text(childName)
                .map(value -> Stream.of(type.getEnumConstants())
                        .filter(constant -> constant.name().replace("_", "").equalsIgnoreCase(value.replace("_", "")))
                        .findFirst()
                        .orElseThrow(
                                () -> child(childName).notA("one of " + Arrays.toString(type.getEnumConstants()))));
    }

    private Problem notA(String expected) {
        return new Problem(place(), "<" + name + "> must be " + expected + ", not \"" + text() + "\".");
    }
}
