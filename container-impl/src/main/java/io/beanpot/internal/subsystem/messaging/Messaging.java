package io.beanpot.internal.subsystem.messaging;

import io.beanpot.ContainerException;
import io.beanpot.Messages;
import io.beanpot.internal.component.cdi.RequestScope;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.monitor.Monitor;
import io.beanpot.internal.core.storage.DataFolder;
import io.beanpot.internal.core.time.Scheduler;
import io.beanpot.internal.core.transaction.Recoverable;
import io.beanpot.internal.core.transaction.Recovery;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.core.work.WorkTracker;
import io.beanpot.internal.core.work.WorkerPool;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.problem.Secrets;
import io.beanpot.internal.support.problem.Tolerance;
import io.beanpot.internal.support.proxy.Proxies;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.Destination;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.activemq.command.ActiveMQMessage;
import org.apache.activemq.command.ActiveMQQueue;
import org.apache.activemq.command.ActiveMQTopic;

/** Starts or connects to a container's broker on first use, and holds its subscriptions and its history of messages. */
final class Messaging implements Recovery.Source, AutoCloseable {
    static {
        // Without these, ActiveMQ opens a socket and sleeps to make its ids unique.
        Map.of(
                        "activemq.idgenerator.hostname",
                        "beanpot-"
                                + Integer.toHexString(
                                        ThreadLocalRandom.current().nextInt()),
                        "activemq.idgenerator.localport",
                        "1")
                .forEach(System.getProperties()::putIfAbsent);
    }

    private final Transactions transactions;
    private final Configuration configuration;
    private final Optional<Path> journal;
    private final WorkerPool workers;
    private final WorkTracker tracker;
    private final Monitor monitor;
    private final Tolerance tolerance;
    private final Scheduler scheduler;
    private final MessageHistory history;
    private final DelayedMessages delays;
    private final Lazy<BrokerConnections> connections;
    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
    private final Set<String> clientIds = new HashSet<>();
    private final Teardown teardown = new Teardown();
    private final Teardown unscopedContexts = new Teardown();
    private volatile boolean closed;

    /** @param packages the application's own */
    Messaging(CoreServices core, List<String> packages) {
        this.transactions = core.transactions();
        this.configuration = core.configuration();
        this.journal = core.folder().map(DataFolder::broker);
        this.workers = core.pools().newPool("message");
        this.tracker = core.tracker();
        this.monitor = core.monitor();
        this.tolerance = core.tolerance();
        this.scheduler = core.scheduler();
        this.history = new MessageHistory(configuration.get(Setting.MESSAGING_HISTORY), monitor.unseenFailures());
        this.connections = new Lazy<>(() -> connect(packages));
        this.delays = new DelayedMessages(connections, scheduler, tracker);
    }

    public static Destination destination(String name, boolean topic) {
        if (name.matches("[\\x00- ,]*")) {
            throw new Problem(topic ? "a topic" : "a queue", "its name is empty, or has only folders such as jms/.");
        }
        return topic ? new ActiveMQTopic(name) : new ActiveMQQueue(name);
    }

    public ConnectionFactory connectionFactory(Optional<String> clientId, boolean transactional) {
        return new ContainerConnectionFactory(this::connections, clientId, transactional);
    }

    /** What {@code @Inject JMSContext} gives. */
    public JMSContext injectedContext(ConnectionFactory factory, int sessionMode, Supplier<RequestScope> requests) {
        return Proxies.create(
                JMSContext.class,
                new InjectedJmsContext(factory, sessionMode, transactions, requests, unscopedContexts));
    }

    /** What a test sees of the broker. {@code known} gives the ids of the destinations that the application refers to. */
    public Messages messages(Function<String, Destination> destinations, Supplier<List<String>> known) {
        return new ContainerMessages(
                connectionFactory(Optional.empty(), true), history, destinations, known, tolerance);
    }

    /** Connects to a broker that was there before the container: another process, or the journal of an earlier run. */
    public void resume(Problems problems) {
        if (isRemote() || journal.filter(Files::exists).isPresent()) {
            try {
                delays.start();
            } catch (RuntimeException e) {
                Secrets secrets = Secrets.of(
                        configuration.get(Setting.BROKER_URL),
                        Map.of("password", configuration.get(Setting.BROKER_PASSWORD)));
                problems.add(new Problem(
                        configuration.placeOf((isRemote() ? Setting.BROKER_URL : Setting.DATA_DIR).key()),
                        secrets.hide(String.valueOf(e.getMessage())),
                        secrets.safeCause(e)));
            }
        }
    }

    /** Starts the broker ahead of its first use, if it is in memory. */
    public void prepare() {
        if (!isRemote() && journal.isEmpty()) {
            connections.get();
        }
    }

    public boolean isRemote() {
        return !configuration.get(Setting.BROKER_URL).isEmpty();
    }

    @Override
    public boolean anyLasts() {
        return isRemote() || journal.isPresent();
    }

    @Override
    public List<Recoverable> recoverable() {
        return connections.ifMade().map(List::<Recoverable>of).orElse(List.of());
    }

    /** Subscribes a message-driven bean. Nothing is delivered until {@link #startDelivery}. */
    public void subscribe(ActivationSpec activation, MessageListener bean) {
        try {
            int concurrency = activation.concurrency().orElse(configuration.get(Setting.MESSAGING_CONCURRENCY));
            // Beans may share a client id, but the broker takes one connection for each.
            Optional<String> clientId = activation.durableName().map(name -> {
                String given = activation.clientId().orElse(activation.bean().name());
                return clientIds.add(given) ? given : given + "." + name;
            });
            Subscription subscription =
                    teardown.add(new Subscription(activation, clientId, concurrency, connections(), bean, workers));
            subscriptions.add(subscription);
            tracker.addProbe(subscription::backlog);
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

    /** Closes the injected contexts that were used outside any transaction and request. */
    public void closeUnscopedContexts() {
        unscopedContexts.close();
    }

    /** Drops all messages and the application's own durable subscriptions. Delivery must have stopped. */
    public void clear() {
        history.clear();
        if (connections.ifMade().isPresent()) {
            // The broker cannot take back what it has handed out, except from a consumer that is gone.
            List<Subscription> holding = subscriptions.stream()
                    .filter(subscription -> !subscription.isClean())
                    .toList();
            try {
                delays.close();
                for (Subscription subscription : holding) {
                    subscription.close();
                }
                connections.get().broker().purge();
                for (Subscription subscription : holding) {
                    subscription.reconnect();
                }
            } catch (Exception e) {
                throw new ContainerException("Cannot clear the broker: " + Causes.summary(e), e);
            }
        }
    }

    /** The messages as they are now. Delivery must have stopped. */
    public MessageBaseline baseline() {
        return new MessageBaseline(
                scheduler.instant(),
                history.checkpoint(),
                connections.ifMade().map(made -> made.broker().content()).orElse(Broker.Content.NONE));
    }

    /** Delivery must have stopped. */
    public void restore(MessageBaseline baseline) {
        clear();
        baseline.restoreHistory();
        try {
            if (connections.ifMade().isPresent()) {
                baseline.restoreIn(connections.get(), delays, scheduler.instant());
            }
        } catch (JMSException e) {
            throw new ContainerException("Cannot restore the messages: " + Causes.summary(e), e);
        }
    }

    public void redeliver(Message message) {
        if (!(message instanceof ActiveMQMessage sent)
                || sent.getMessageId() == null
                || sent.getDestination() == null) {
            throw new IllegalArgumentException(
                    "Only a message that was sent can be redelivered. Take one from messages().sentTo.");
        }
        try (EnlistingConnection connection = connections().open()) {
            ActiveMQMessage copy = (ActiveMQMessage) sent.copy();
            copy.incrementRedeliveryCounter();
            RawSession session = connection.createRawSession();
            session.sendAgain(copy);
            session.commit();
        } catch (JMSException e) {
            throw new ContainerException("Cannot redeliver " + sent.getJMSMessageID() + ": " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        closed = true;
        teardown.close();
    }

    private BrokerConnections connections() throws JMSException {
        if (closed) {
            throw new jakarta.jms.IllegalStateException("The container of this connection factory is closed");
        }
        return connections.get();
    }

    private BrokerConnections connect(List<String> packages) {
        Broker broker = teardown.add(
                isRemote()
                        ? new RemoteBroker(
                                configuration.get(Setting.BROKER_URL),
                                configuration.get(Setting.BROKER_USER),
                                configuration.get(Setting.BROKER_PASSWORD),
                                Stream.concat(packages.stream(), configuration.get(Setting.TRUSTED_PACKAGES).stream())
                                        .toList())
                        : new EmbeddedBroker(journal));
        BrokerConnections made = teardown.add(new BrokerConnections(
                broker,
                new SessionServices(transactions, history, delays, monitor),
                configuration.get(Setting.MESSAGING_REDELIVERIES)));
        teardown.then(delays);
        return made;
    }
}
