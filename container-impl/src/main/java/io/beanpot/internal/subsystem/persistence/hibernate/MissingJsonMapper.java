package io.beanpot.internal.subsystem.persistence.hibernate;

import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import java.util.stream.Stream;
import org.hibernate.type.descriptor.java.JavaType;
import org.hibernate.type.format.FormatMapper;

/**
 * Lets Hibernate start where the JSON-B API has no implementation, as in a project that compiles against the whole platform.
 * It fails only if something is mapped to JSON.
 */
final class MissingJsonMapper {
    private MissingJsonMapper() {}

    static boolean isNeeded() {
        ClassLoader loader = MissingJsonMapper.class.getClassLoader();
        return loader.getResource("jakarta/json/bind/JsonbBuilder.class") != null
                && Stream.of(
                                "META-INF/services/jakarta.json.bind.spi.JsonbProvider",
                                "com/fasterxml/jackson/databind/ObjectMapper.class",
                                "tools/jackson/databind/ObjectMapper.class")
                        .allMatch(name -> loader.getResource(name) == null);
    }

    /** A proxy, since Hibernate has changed the interface's methods within a generation. */
    static Object create() {
        return Proxies.create(FormatMapper.class, (proxy, method, arguments) -> {
            if (Members.isObjectMethod(method)) {
                return method.invoke(MissingJsonMapper.class, arguments);
            }
            String type = Stream.of(Proxies.arguments(arguments))
                    .filter(JavaType.class::isInstance)
                    .map(mapped -> ((JavaType<?>) mapped).getJavaType().getTypeName())
                    .findFirst()
                    .orElse("An attribute");
            throw new Problem(type, "is mapped to JSON, which needs org.eclipse:yasson or Jackson on the class path.");
        });
    }
}
