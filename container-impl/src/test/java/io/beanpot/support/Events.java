package io.beanpot.support;

import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** What the beans under test say has happened to them, in order. */
public final class Events {
    private static final Queue<String> EVENTS = new ConcurrentLinkedQueue<>();

    private Events() {}

    public static void add(Object event) {
        EVENTS.add(String.valueOf(event));
    }

    /** The events since the last call. */
    public static List<String> take() {
        return Stream.generate(EVENTS::poll).takeWhile(Objects::nonNull).toList();
    }

    public static List<String> peek() {
        return List.copyOf(EVENTS);
    }
}
