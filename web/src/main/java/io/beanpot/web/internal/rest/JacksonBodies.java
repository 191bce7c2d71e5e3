package io.beanpot.web.internal.rest;

import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.beanpot.internal.support.lang.Lazy;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.MessageBodyWriter;
import jakarta.ws.rs.ext.Providers;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.lang.annotation.Annotation;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes JSON with the application's Jackson. Jersey's own module for that cannot be a dependency, as it breaks
 * every client in a project without Jackson.
 */
@Consumes({MediaType.APPLICATION_JSON, MediaType.WILDCARD})
@Produces({MediaType.APPLICATION_JSON, MediaType.WILDCARD})
final class JacksonBodies implements MessageBodyReader<Object>, MessageBodyWriter<Object> {
    /** These are JSON already. */
    private static final List<Class<?>> RAW = List.of(
            String.class,
            byte[].class,
            InputStream.class,
            Reader.class,
            File.class,
            StreamingOutput.class,
            jakarta.json.JsonStructure.class);

    private final Lazy<ObjectMapper> plain = new Lazy<>(() -> new ObjectMapper().findAndRegisterModules());
    private final Providers providers;

    /** Public for Jersey. */
    @SuppressWarnings("EffectivelyPrivate")
    public JacksonBodies(@Context Providers providers) {
        this.providers = providers;
    }

    @Override
    public boolean isReadable(Class<?> type, Type generic, Annotation[] annotations, MediaType media) {
        return media.getSubtype().matches("(?i)(.*\\+)?json")
                && RAW.stream().noneMatch(raw -> raw.isAssignableFrom(type));
    }

    @Override
    public @Nullable Object readFrom(
            Class<Object> type,
            Type generic,
            Annotation[] annotations,
            MediaType media,
            MultivaluedMap<String, String> headers,
            InputStream body)
            throws IOException {
        ObjectMapper mapper = mapperFor(type, media);
        try (JsonParser parser = mapper.getFactory().createParser(body).disable(JsonParser.Feature.AUTO_CLOSE_SOURCE)) {
            return parser.nextToken() == null ? null : mapper.readValue(parser, mapper.constructType(generic));
        }
    }

    @Override
    public boolean isWriteable(Class<?> type, Type generic, Annotation[] annotations, MediaType media) {
        return isReadable(type, generic, annotations, media);
    }

    /** The declared type of a collection tells its elements' {@code @JsonTypeInfo}, and an object is written as what it is. */
    @Override
    public void writeTo(
            Object value,
            Class<?> type,
            Type generic,
            Annotation[] annotations,
            MediaType media,
            MultivaluedMap<String, Object> headers,
            OutputStream body)
            throws IOException {
        ObjectMapper mapper = mapperFor(type, media);
        var writer = generic instanceof ParameterizedType
                        && mapper.constructType(generic).isContainerType()
                ? mapper.writerFor(mapper.constructType(generic))
                : mapper.writer();
        Class<?> view = Stream.of(annotations)
                .filter(JsonView.class::isInstance)
                .<Class<?>>flatMap(annotation -> Stream.of(((JsonView) annotation).value()))
                .findFirst()
                .orElse(writer.getConfig().getActiveView());
        writer.withView(view).without(JsonGenerator.Feature.AUTO_CLOSE_TARGET).writeValue(body, value);
    }

    private ObjectMapper mapperFor(Class<?> type, MediaType media) {
        return Optional.ofNullable(providers.getContextResolver(ObjectMapper.class, media))
                .map(resolver -> resolver.getContext(type))
                .orElseGet(plain);
    }
}
