package io.beanpot.web.internal.rest;

import io.beanpot.internal.support.problem.Causes;
import jakarta.ws.rs.BadRequestException;
import jakarta.ws.rs.ConstrainedTo;
import jakarta.ws.rs.RuntimeType;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.ext.Providers;
import jakarta.ws.rs.ext.ReaderInterceptor;
import jakarta.ws.rs.ext.ReaderInterceptorContext;
import java.io.IOException;
import java.util.Objects;
import java.util.regex.Pattern;

/** Answers 400 to a body that is no JSON of the expected shape, unless the application maps the library's exception itself. */
@ConstrainedTo(RuntimeType.SERVER)
final class MalformedJson implements ReaderInterceptor {
    private static final Pattern OF_JSON =
            Pattern.compile("(jakarta\\.json|(com\\.fasterxml|tools)\\.jackson)\\..*(?<!DefinitionException)");

    private final Providers providers;

    /** Public for Jersey. */
    @SuppressWarnings("EffectivelyPrivate")
    public MalformedJson(@Context Providers providers) {
        this.providers = providers;
    }

    @Override
    public Object aroundReadFrom(ReaderInterceptorContext body) throws IOException {
        try {
            return body.proceed();
        } catch (IOException | RuntimeException e) {
            if (Causes.of(e).stream()
                            .anyMatch(cause ->
                                    OF_JSON.matcher(cause.getClass().getName()).matches())
                    && !(e instanceof jakarta.ws.rs.WebApplicationException)
                    && Objects.equals(
                            providers.getExceptionMapper(e.getClass()),
                            providers.getExceptionMapper(Throwable.class))) {
                throw new BadRequestException(e);
            }
            throw e;
        }
    }
}
