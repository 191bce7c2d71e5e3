package io.beanpot.internal.core.config;

import java.util.Optional;

/** Which classes of a bean archive CDI takes for beans. */
public enum DiscoveryMode {
    /** Those with a bean-defining annotation, such as a scope. */
    ANNOTATED,
    ALL;

    static Optional<DiscoveryMode> parse(String text) {
        return switch (text) {
            case "" -> Optional.empty();
            case "annotated" -> Optional.of(ANNOTATED);
            case "all" -> Optional.of(ALL);
            default -> throw new IllegalArgumentException("annotated or all");
        };
    }
}
