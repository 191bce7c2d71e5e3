package io.beanpot.internal.subsystem.messaging;

import io.beanpot.ContainerException;
import io.beanpot.Messages;
import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.component.cdi.BuiltInBean;
import io.beanpot.internal.component.environment.Resources;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.naming.Binding;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.storage.DataFolder;
import io.beanpot.internal.core.transaction.Recoverable;
import io.beanpot.internal.core.transaction.Recovery;
import io.beanpot.internal.core.warmup.ClassList;
import io.beanpot.internal.core.warmup.ClassPreloader;
import io.beanpot.internal.core.work.WorkerPool;
import io.beanpot.internal.subsystem.Inventory;
import io.beanpot.internal.subsystem.Subsystem;
import io.beanpot.internal.subsystem.SubsystemContext;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.problem.Secrets;
import io.beanpot.internal.support.proxy.Proxies;
import jakarta.enterprise.inject.spi.Annotated;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.Destination;
import jakarta.jms.JMSConnectionFactory;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.JMSSessionMode;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.apache.activemq.command.ActiveMQMessage;

/**
 * Gives the application its destinations and connection factories, delivers to its message-driven beans, and resets the
 * broker. The broker is started, or connected to, on first use.
 */
public final class MessagingSubsystem implements Subsystem, Recovery.Source {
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

    private final SubsystemContext context;
    private final CoreServices core;
    private final Configuration configuration;
    private final Resources resources;
    private final Optional<Path> journal;
    private final WorkerPool workers;
    private final MessageHistory history;
    private final DelayedMessages delays;
    private final Lazy<BrokerConnections> connections;
    private final List<ActivationSpec> activations = new ArrayList<>();
    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
    private final Set<String> clientIds = new HashSet<>();
    private final Teardown teardown = new Teardown();

    /** The injected contexts that were used outside any transaction and request. */
    private final Teardown unscopedContexts = new Teardown();

    private volatile boolean closed;

    public MessagingSubsystem(SubsystemContext context) {
        this.context = context;
        this.core = context.core();
        this.configuration = core.configuration();
        this.resources = context.environment().resources();
        this.journal = core.folder().map(DataFolder::broker);
        this.workers = core.pools().newPool("message");
        this.history = new MessageHistory(
                configuration.get(Setting.MESSAGING_HISTORY), core.monitor().unseenFailures());
        List<String> packages = context.application().packages();
        this.connections = new Lazy<>(() -> connect(packages));
        this.delays = new DelayedMessages(connections, core.scheduler(), core.tracker());
        context.teardown().then(this::close);
        resources.add(new JmsResources(this, resources, configuration));
        context.cdiBeans().builtIn().add(new BuiltInBean<>(JMSContext.class, this::injectedContext));
        core.recovery().add(this);
    }

    public Messages messages() {
        return new ContainerMessages(
                connectionFactory(Optional.empty(), true),
                history,
                this::destination,
                () -> resources.namesOf(Destination.class),
                core.tolerance());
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
    public void deploy(DeployPhase phase, Problems problems) {
        switch (phase) {
            case LINK ->
                context.application().beans().stream()
                        .filter(bean -> bean.kind() instanceof BeanKind.MessageDriven)
                        .forEach(bean -> problems.check(() -> activations.add(activationOf(bean))));
            case PRELOAD -> {
                if (!activations.isEmpty() && !isRemote() && journal.isEmpty()) {
                    ClassPreloader.request(ClassList.MESSAGING);
                    connections.get(); // Starts the broker in memory ahead of its first use.
                }
            }
            case CONNECT -> resume(problems);
            case OPEN -> activations.forEach(activation -> problems.check(() -> subscribe(activation)));
            default -> {}
        }
    }

    @Override
    public void start() {
        subscriptions.forEach(Subscription::start);
    }

    @Override
    public void stop(StopPhase phase) {
        switch (phase) {
            case PAUSE -> subscriptions.forEach(Subscription::stop);
            case STOPPED -> unscopedContexts.close();
            default -> {}
        }
    }

    @Override
    public Optional<String> obstacleToReset() {
        return Optional.of("it uses the broker at " + Setting.BROKER_URL.key()
                        + ", whose queues are not its own to clear.")
                .filter(reason -> isRemote());
    }

    @Override
    public Checkpoint checkpoint(boolean running) {
        if (!running) {
            return this::clear;
        }
        MessageBaseline baseline = new MessageBaseline(
                core.scheduler().instant(),
                history.checkpoint(),
                connections.ifMade().map(made -> made.broker().content()).orElse(Broker.Content.NONE));
        return () -> restore(baseline);
    }

    @Override
    public void describe(Inventory inventory) {
        activations.forEach(activation ->
                inventory.beans().merge(activation.bean(), ", on " + activation.destination(), String::concat));
    }

    @Override
    public boolean anyLasts() {
        return isRemote() || journal.isPresent();
    }

    @Override
    public List<Recoverable> recoverable() {
        return connections.ifMade().map(List::<Recoverable>of).orElse(List.of());
    }

    /** No two of these are equal, as each has its own method reference. So they share no injected context. */
    ConnectionFactory connectionFactory(Optional<String> clientId, boolean transactional) {
        return new ContainerConnectionFactory(this::connections, clientId, transactional);
    }

    private ActivationSpec activationOf(EnterpriseBean bean) {
        ActivationSpec.warnOfMisspellings(bean, context.core().tolerance());
        return ActivationSpec.of(
                bean,
                (name, type) -> context.environment()
                        .lookUp(
                                name,
                                type,
                                context.namespaces().of(bean),
                                bean.beanClass().getName()));
    }

    /** The destination of a JNDI name, or of a name on the broker. */
    private Destination destination(String name) {
        return (Destination) context.namespaces()
                .client()
                .find(name)
                .map(Binding::get)
                .filter(Destination.class::isInstance)
                .or(() -> resources.findOrMake(name, Destination.class))
                .orElseThrow();
    }

    private JMSContext injectedContext(Optional<Annotated> point) {
        String name = point.map(member -> member.getAnnotation(JMSConnectionFactory.class))
                .map(JMSConnectionFactory::value)
                .orElse(JmsResources.DEFAULT_FACTORY);
        int mode = point.map(member -> member.getAnnotation(JMSSessionMode.class))
                .map(JMSSessionMode::value)
                .orElse(JMSContext.AUTO_ACKNOWLEDGE);
        Namespace namespace = context.namespaces().client().currentOrThis();
        ConnectionFactory factory =
                context.environment().lookUp(name, ConnectionFactory.class, namespace, "@JMSConnectionFactory");
        return Proxies.create(
                JMSContext.class,
                new InjectedJmsContext(factory, mode, core.transactions(), context.requests(), unscopedContexts));
    }

    /** Connects to a broker that was there before the container: another process, or the journal of an earlier run. */
    private void resume(Problems problems) {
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

    /** Subscribes a message-driven bean. Nothing is delivered until {@link #start}. */
    private void subscribe(ActivationSpec activation) {
        MessageListener bean = context.beans().get(activation.bean()).listener();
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
            core.tracker().addProbe(subscription::backlog);
        } catch (JMSException e) {
            throw new Problem(
                    activation.bean().beanClass().getName(),
                    "cannot subscribe to " + activation.destination() + ": " + e.getMessage(),
                    e);
        }
    }

    /** Drops all messages and the application's own durable subscriptions. Delivery must have stopped. */
    private void clear() {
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

    /** Delivery must have stopped. */
    private void restore(MessageBaseline baseline) {
        clear();
        baseline.historyRestorer().run();
        try {
            if (connections.ifMade().isPresent()) {
                baseline.restoreIn(connections.get(), delays, core.scheduler().instant());
            }
        } catch (JMSException e) {
            throw new ContainerException("Cannot restore the messages: " + Causes.summary(e), e);
        }
    }

    private boolean isRemote() {
        return !configuration.get(Setting.BROKER_URL).isEmpty();
    }

    private BrokerConnections connections() throws JMSException {
        if (closed) {
            throw new jakarta.jms.IllegalStateException("The container of this connection factory is closed");
        }
        return connections.get();
    }

    /** @param packages the application's own */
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
                new SessionServices(core.transactions(), history, delays, core.monitor()),
                configuration.get(Setting.MESSAGING_REDELIVERIES)));
        teardown.then(delays);
        return made;
    }

    private void close() {
        closed = true;
        teardown.close();
    }
}
