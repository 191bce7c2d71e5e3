package io.beanpot.internal.support.problem;

import io.beanpot.ContainerException;
import org.jspecify.annotations.Nullable;

/** A problem that ends the piece of work that found it. {@link Problems#check} turns it into an entry. */
public final class Problem extends ContainerException {
    private static final long serialVersionUID = 1L;

    private final String place;
    private final String explanation;

    public Problem(String place, String explanation) {
        this(place, explanation, null);
    }

    public Problem(String place, String explanation, @Nullable Throwable cause) {
        super(place + ": " + explanation, cause);
        this.place = place;
        this.explanation = explanation;
    }

    public String place() {
        return place;
    }

    public String explanation() {
        return explanation;
    }
}
