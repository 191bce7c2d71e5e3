package io.beanpot.internal.subsystem.persistence;

import io.beanpot.internal.support.problem.Problem;
import java.lang.reflect.Type;
import java.util.stream.Stream;
import org.hibernate.type.format.AbstractJsonFormatMapper;
import org.hibernate.type.format.FormatMapper;

/**
 * Lets Hibernate start where the JSON-B API has no implementation, as in a project that compiles against the whole platform.
 * It fails only if something is mapped to JSON.
 */
final class MissingJsonMapper extends AbstractJsonFormatMapper {
    static boolean isNeeded() {
        ClassLoader loader = FormatMapper.class.getClassLoader();
        return loader.getResource("jakarta/json/bind/JsonbBuilder.class") != null
                && Stream.of(
                                "META-INF/services/jakarta.json.bind.spi.JsonbProvider",
                                "com/fasterxml/jackson/databind/ObjectMapper.class",
                                "tools/jackson/databind/ObjectMapper.class")
                        .allMatch(name -> loader.getResource(name) == null);
    }

    @Override
    @SuppressWarnings("TypeParameterUnusedInFormals") // Hibernate's signature.
    protected <T> T fromString(CharSequence json, Type type) {
        throw missing(type);
    }

    @Override
    protected <T> String toString(T value, Type type) {
        throw missing(type);
    }

    private static Problem missing(Type type) {
        return new Problem(
                type.getTypeName(), "is mapped to JSON, which needs org.eclipse:yasson or Jackson on the class path.");
    }
}
