package io.beanpot.internal.application.reader;

import io.beanpot.ContainerException;
import io.beanpot.internal.application.model.ResourceDefinition.MailSession;
import io.beanpot.internal.application.model.ResourceDefinition.Origin;
import io.beanpot.internal.application.model.ResourceDefinition.Source;
import io.beanpot.internal.support.file.XmlElement;
import java.lang.annotation.Annotation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads {@code @MailSessionDefinition} and {@code <mail-session>}. The former is known by name, as the API may be absent. */
final class MailSessionReader {
    static final String ANNOTATION = "jakarta.mail.MailSessionDefinition";
    static final String CONTAINER = ANNOTATION + "s";

    /** An element of the annotation, the child of {@code <mail-session>}, and the property that both set. */
    private record Attribute(String element, String child, String property) {}

    private static final List<Attribute> ATTRIBUTES = List.of(
            new Attribute("host", "host", "mail.host"),
            new Attribute("user", "user", "mail.user"),
            new Attribute("from", "from", "mail.from"),
            new Attribute("storeProtocol", "store-protocol", "mail.store.protocol"),
            new Attribute("transportProtocol", "transport-protocol", "mail.transport.protocol"));

    private MailSessionReader() {}

    static Stream<MailSession> read(Class<?> type, Optional<String> bean) {
        return Stream.of(type.getDeclaredAnnotations())
                .flatMap(annotation -> annotation.annotationType().getName().equals(CONTAINER)
                        ? Stream.of(valueOf(annotation, "value", Annotation[].class))
                        : Stream.of(annotation))
                .filter(annotation -> annotation.annotationType().getName().equals(ANNOTATION))
                .map(annotation -> read(annotation, type, bean));
    }

    static MailSession read(Origin origin, XmlElement element) {
        Map<String, String> properties = new HashMap<>(DefinitionReader.propertiesOf(element));
        ATTRIBUTES.forEach(attribute ->
                element.text(attribute.child()).ifPresent(value -> properties.put(attribute.property(), value)));
        return new MailSession(origin, Map.copyOf(properties), element.text("password"));
    }

    private static MailSession read(Annotation definition, Class<?> type, Optional<String> bean) {
        Function<String, Optional<String>> text =
                name -> Annotations.given(PropertyExpressions.fill(valueOf(definition, name, String.class)));
        String name = valueOf(definition, "name", String.class);
        Map<String, String> properties = new HashMap<>(DefinitionReader.propertiesOf(
                valueOf(definition, "properties", String[].class), "the mail session " + name, type));
        properties.replaceAll((key, value) -> PropertyExpressions.fill(value));
        ATTRIBUTES.forEach(attribute ->
                text.apply(attribute.element()).ifPresent(value -> properties.put(attribute.property(), value)));
        return new MailSession(
                new Origin(ReferenceReader.fullName(name), bean, type.getName(), Source.ANNOTATION),
                Map.copyOf(properties),
                text.apply("password"));
    }

    private static <T> T valueOf(Annotation annotation, String element, Class<T> type) {
        try {
            return type.cast(annotation.annotationType().getMethod(element).invoke(annotation));
        } catch (ReflectiveOperationException e) {
            throw new ContainerException(
                    "Cannot read @" + annotation.annotationType().getSimpleName(), e);
        }
    }
}
