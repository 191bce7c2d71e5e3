package io.beanpot;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What has happened in a container, across its threads. The key {@code beanpot.trace} says how many events are kept;
 * under the test harness the trace is on, and begins anew with each test.
 *
 * <pre>{@code
 * container.trace().clear();
 * books.orders();
 * assertEquals(1, container.trace().count(Trace.Kind.SQL));
 * }</pre>
 *
 * <p>Only Beanpot implements this interface and {@link Event}, and later releases may add methods.
 */
public interface Trace {

    /**
     * Lists the events that are still kept.
     *
     * @return the events, in the order in which they began
     */
    List<Event> events();

    /**
     * Lists all events of one kind.
     *
     * @param kind the kind
     * @return the events, in the order in which they began
     * @throws ContainerException if some are no longer among the last {@code beanpot.trace}
     */
    List<Event> events(Kind kind);

    /**
     * Counts the events of one kind, including those that are no longer kept.
     *
     * @param kind the kind
     * @return how many there have been
     */
    long count(Kind kind);

    /**
     * Describes what waits for the clock to move: timers, delayed messages, scheduled tasks and time-outs.
     *
     * @return one line for each, the earliest first
     */
    List<String> waiting();

    /** Forgets all events, and counts from zero again. */
    void clear();

    /**
     * Draws the latest events as a tree, followed by what waits for the clock.
     *
     * @return a text for people, whose layout may change
     */
    @Override
    String toString();

    /** What an event is. Later releases may add kinds. */
    enum Kind {
        /** A call of an enterprise bean, or of a {@code @Transactional} method. */
        CALL,
        /** A JTA transaction, from its beginning to its end. */
        TRANSACTION,
        /** One execution of a JDBC statement or batch. */
        SQL,
        /** A message that was sent. */
        SEND,
        /** One delivery of a message to a message-driven bean. */
        DELIVERY,
        /** One expiration of a timer, with its retries. */
        TIMER,
        /** A task of a managed executor, or the delivery of an asynchronous event. */
        TASK,
        /** A move of the container's clock. */
        CLOCK,
        /** An HTTP request, for as long as a thread serves it. It has no parent. */
        REQUEST,
        /** A mail that was sent, and kept for {@link EmbeddedContainer#mail()}. */
        MAIL
    }

    /** One thing that happened. It holds no argument of a call, parameter of a statement or body of a message. */
    interface Event {

        /**
         * Says what kind of thing happened.
         *
         * @return the kind
         */
        Kind kind();

        /**
         * Says what it happened to.
         *
         * @return for a call {@code Bean.method}, for SQL the statement, and otherwise a description for people
         */
        String text();

        /**
         * Says how it ended, such as {@code committed}, or the exception or the reason for a rollback.
         *
         * @return a description for people; empty if there is nothing to say
         */
        String outcome();

        /**
         * Says whether it threw or was rolled back.
         *
         * @return whether it failed
         */
        boolean failed();

        /**
         * Gives what caused it, which may have happened on another thread.
         *
         * @return the causing event, if there is one and it is still kept
         */
        Optional<Event> parent();

        /**
         * Says where it began.
         *
         * @return the name of the thread
         */
        String thread();

        /**
         * Says when it began, on the container's clock.
         *
         * @return the instant
         */
        Instant instant();

        /**
         * Says when it began, in real time.
         *
         * @return the time since the trace began or was last cleared
         */
        Duration offset();

        /**
         * Says how long it took, in real time.
         *
         * @return the duration, unless it has not yet ended
         */
        Optional<Duration> duration();
    }
}
