package io.beanpot.samples.demo;

import io.beanpot.samples.shop.OrderPlaced;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** Notes each order while its transaction is open, and again when the container says how that ended. */
@ApplicationScoped
public class Journal {
    private final Queue<String> entries = new ConcurrentLinkedQueue<>();

    void placed(@Observes OrderPlaced order) {
        entries.add("in one transaction: stock reserved, row of order " + order.orderId() + " written, message sent");
    }

    void committed(@Observes(during = TransactionPhase.AFTER_SUCCESS) OrderPlaced order) {
        entries.add("committed: the message of order " + order.orderId() + " goes to the warehouse");
    }

    void rolledBack(@Observes(during = TransactionPhase.AFTER_FAILURE) OrderPlaced order) {
        entries.add("rolled back: the row and the message of order " + order.orderId() + " are undone");
    }

    /** The entries since the last call. */
    public List<String> take() {
        return Stream.generate(entries::poll).takeWhile(Objects::nonNull).toList();
    }
}
