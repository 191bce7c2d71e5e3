package io.beanpot.internal.messaging;

import io.beanpot.internal.cdi.RequestScope;
import io.beanpot.internal.config.Configuration;
import io.beanpot.internal.config.Setting;
import io.beanpot.internal.lang.Lazy;
import io.beanpot.internal.lang.Teardown;
import io.beanpot.internal.problem.Problem;
import io.beanpot.internal.proxy.Proxies;
import io.beanpot.internal.transaction.Transactions;
import io.beanpot.internal.work.WorkTracker;
import io.beanpot.internal.work.Workers;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.Destination;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.MessageListener;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.apache.activemq.command.ActiveMQQueue;
import org.apache.activemq.command.ActiveMQTopic;

/** The messaging of one container. The broker starts with the first connection. */
public final class Messaging implements AutoCloseable {
    private final Transactions transactions;
    private final Configuration configuration;
    private final Workers workers;
    private final WorkTracker tracker;
    private final Lazy<EmbeddedBroker> broker = new Lazy<>(EmbeddedBroker::new);
    private final Lazy<BrokerConnections> connections;
    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
    private volatile boolean closed;

    public Messaging(Transactions transactions, Configuration configuration, Workers workers, WorkTracker tracker) {
        this.transactions = transactions;
        this.configuration = configuration;
        this.workers = workers;
        this.tracker = tracker;
        this.connections = new Lazy<>(() -> new BrokerConnections(
                broker.get().url(), transactions, configuration.get(Setting.MESSAGING_REDELIVERIES)));
    }

    public static Destination destination(String name, boolean topic) {
        return topic ? new ActiveMQTopic(name) : new ActiveMQQueue(name);
    }

    public ConnectionFactory connectionFactory(Optional<String> clientId, boolean transactional) {
        return new ContainerConnectionFactory(this::connections, clientId, transactional);
    }

    /** What {@code @Inject JMSContext} gives. */
    public JMSContext injectedContext(ConnectionFactory factory, int sessionMode, Supplier<RequestScope> requests) {
        return Proxies.create(JMSContext.class, new InjectedContext(factory, sessionMode, transactions, requests));
    }

    /** Subscribes a message-driven bean. Nothing is delivered until {@link #startDelivery}. */
    public void subscribe(Activation activation, MessageListener bean) {
        try {
            int concurrency = activation.concurrency().orElse(configuration.get(Setting.MESSAGING_CONCURRENCY));
            Subscription subscription =
                    new Subscription(activation, concurrency, connections(), bean, transactions, workers);
            subscriptions.add(subscription);
            tracker.addProbe(() -> subscription.backlog(broker.get()));
        } catch (JMSException e) {
            throw new Problem(
                    activation.bean().beanClass().getName(),
                    "cannot subscribe to " + activation.destination() + ": " + e.getMessage(),
                    e);
        }
    }

    public void startDelivery() {
        subscriptions.forEach(Subscription::start);
    }

    /** Lets the deliveries under way finish, and begins no other. */
    public void stopDelivery() {
        subscriptions.forEach(Subscription::stop);
    }

    @Override
    public void close() {
        closed = true;
        try (Teardown teardown = new Teardown()) {
            broker.ifMade().ifPresent(teardown::then);
            connections.ifMade().ifPresent(teardown::then);
        }
    }

    private BrokerConnections connections() throws JMSException {
        if (closed) {
            throw new jakarta.jms.IllegalStateException("The container of this connection factory is closed");
        }
        return connections.get();
    }
}
