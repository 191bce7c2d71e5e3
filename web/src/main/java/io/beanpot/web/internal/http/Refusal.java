package io.beanpot.web.internal.http;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.apache.catalina.connector.Response;

/** An answer that the container gives in the application's place. */
public record Refusal(int status, String reason, Optional<Throwable> cause) {
    /** The attribute of a request that has been refused before its context was looked for. */
    static final String ATTRIBUTE = Refusal.class.getName();

    public static final Refusal NOT_RUNNING = new Refusal(503, "The application is not running.", Optional.empty());

    /** Its client is not told the cause. */
    public static Refusal failure(Throwable cause) {
        return new Refusal(500, "The request cannot be served.", Optional.of(cause));
    }

    void sendTo(Response response) throws IOException {
        byte[] text = (reason + "\n").getBytes(StandardCharsets.UTF_8);
        response.setStatus(status);
        response.setContentType("text/plain;charset=UTF-8");
        response.setContentLength(text.length);
        response.getOutputStream().write(text);
    }
}
