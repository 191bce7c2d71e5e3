package io.beanpot.internal.subsystem.messaging;

import io.beanpot.ContainerException;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.monitor.UnseenFailures;
import jakarta.jms.Message;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.activemq.command.ActiveMQMessage;
import org.apache.activemq.command.ActiveMQObjectMessage;
import org.jspecify.annotations.Nullable;

/** The last messages that a container has committed or given up. */
final class MessageHistory {
    private static final System.Logger LOG = System.getLogger(MessageHistory.class.getName());

    private record Entry(Object list, ActiveMQMessage message) {}

    private static final String DEAD_LETTERS = "the dead letters";

    private final int capacity;
    private final UnseenFailures unseenFailures;
    private final Deque<Entry> entries = new ArrayDeque<>();
    private final Set<Object> incomplete = new HashSet<>();

    MessageHistory(int capacity, UnseenFailures unseenFailures) {
        this.unseenFailures = unseenFailures;
        this.capacity = capacity;
    }

    boolean isKept() {
        return capacity > 0;
    }

    void addSent(ActiveMQMessage copy) {
        if (copy instanceof ActiveMQObjectMessage object) {
            object.setTrustAllPackages(true); // This container wrote it.
        }
        if (!copy.getDestination().isTemporary()) {
            add(new Entry(copy.getDestination(), copy));
        }
    }

    synchronized void clear() {
        entries.clear();
        incomplete.clear();
    }

    /** The result refills a cleared history with what it holds now. */
    synchronized Runnable checkpoint() {
        List<Entry> kept = List.copyOf(entries);
        Set<Object> lacking = Set.copyOf(incomplete);
        return () -> {
            synchronized (this) {
                entries.addAll(kept);
                incomplete.addAll(lacking);
            }
        };
    }

    void addDeadLetter(ActiveMQMessage copy, @Nullable Throwable lastFailure) {
        // The broker keeps a topic's message only for a durable subscription.
        String fate = "for " + copy.getDestination()
                + (copy.getDestination().isTopic() ? " was given up" : " went to the dead-letter queue") + " after "
                + (copy.getRedeliveryCounter() + 1) + " deliveries";
        unseenFailures.report(
                "a message for " + copy.getDestination(),
                new ContainerException("The message " + fate, lastFailure),
                this);
        LOG.log(System.Logger.Level.WARNING, "The message " + copy.getJMSMessageID() + " " + fate);
        add(new Entry(DEAD_LETTERS, copy));
    }

    List<Message> sentTo(jakarta.jms.Destination destination) {
        return list(destination);
    }

    List<Message> deadLetters() {
        unseenFailures.seenThrough(this);
        return list(DEAD_LETTERS);
    }

    private synchronized void add(Entry entry) {
        entries.add(entry);
        if (entries.size() > capacity) {
            incomplete.add(entries.remove().list());
        }
    }

    private synchronized List<Message> list(Object list) {
        if (!isKept() || incomplete.contains(list)) {
            throw new ContainerException("Cannot list all of " + list + ": only the last " + capacity
                    + " messages are kept. Raise " + Setting.MESSAGING_HISTORY.key() + ".");
        }
        return entries.stream()
                .filter(entry -> entry.list().equals(list))
                .map(entry -> readable(entry.message()))
                .toList();
    }

    private static Message readable(ActiveMQMessage kept) {
        ActiveMQMessage copy = (ActiveMQMessage) kept.copy();
        copy.setReadOnlyBody(true);
        copy.setReadOnlyProperties(true);

        return copy;
    }
}
