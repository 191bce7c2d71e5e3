package io.beanpot.internal.support.problem;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;

/** Finds the root cause and the most useful message in a chain of exceptions. */
public final class Causes {
    private Causes() {}

    /** The failure and its causes, outermost first. */
    public static List<Throwable> of(Throwable failure) {
        List<Throwable> chain = new ArrayList<>();
        for (Throwable link = failure; link != null && !chain.contains(link); link = link.getCause()) {
            chain.add(link);
        }
        return chain;
    }

    /** The failure, and all that it leads to through causes and suppressed exceptions. */
    public static List<Throwable> withSuppressed(Throwable failure) {
        List<Throwable> found = of(failure);
        for (int i = 0; i < found.size(); i++) {
            for (Throwable suppressed : found.get(i).getSuppressed()) {
                of(suppressed).stream().filter(link -> !found.contains(link)).forEach(found::add);
            }
        }
        return found;
    }

    public static Throwable root(Throwable failure) {
        List<Throwable> chain = of(failure);
        return chain.get(chain.size() - 1);
    }

    /** The failure's own message, followed by its root cause's where that adds something. */
    public static String summary(Throwable failure) {
        String outer = message(failure);
        String inner = message(root(failure));
        return outer.contains(inner) ? outer : outer + " (" + inner + ")";
    }

    private static String message(Throwable failure) {
        return requireNonNullElse(failure.getMessage(), failure.toString()).strip();
    }
}
