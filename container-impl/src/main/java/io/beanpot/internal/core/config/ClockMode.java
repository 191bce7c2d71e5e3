package io.beanpot.internal.core.config;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/**
 * How the container's clock behaves.
 *
 * @param start where it starts, if not at the real time
 */
public record ClockMode(boolean frozen, Optional<Instant> start) {

    static ClockMode parse(String text) {
        try {
            return switch (text) {
                case "real" -> new ClockMode(false, Optional.empty());
                case "frozen" -> new ClockMode(true, Optional.empty());
                default -> new ClockMode(true, Optional.of(Instant.parse(text)));
            };
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException("real, frozen or an instant such as 2030-01-01T09:00:00Z", e);
        }
    }
}
