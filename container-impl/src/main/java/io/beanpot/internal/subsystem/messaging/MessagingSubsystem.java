package io.beanpot.internal.subsystem.messaging;

import io.beanpot.Messages;
import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.component.cdi.BuiltInBean;
import io.beanpot.internal.component.environment.Resources;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.naming.Binding;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.subsystem.Inventory;
import io.beanpot.internal.subsystem.Subsystem;
import io.beanpot.internal.subsystem.SubsystemContext;
import io.beanpot.internal.support.problem.Problems;
import jakarta.enterprise.inject.spi.Annotated;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.Destination;
import jakarta.jms.JMSConnectionFactory;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSSessionMode;
import jakarta.jms.Message;
import jakarta.jms.Queue;
import jakarta.jms.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gives the application its destinations and connection factories, delivers to its message-driven beans, and resets the broker. */
public final class MessagingSubsystem implements Subsystem {
    private final SubsystemContext context;
    private final Resources resources;
    private final Messaging messaging;
    private final List<ActivationSpec> activations = new ArrayList<>();

    public MessagingSubsystem(SubsystemContext context) {
        this.context = context;
        this.resources = context.environment().resources();
        this.messaging = context.teardown()
                .add(new Messaging(context.core(), context.application().packages()));
        resources.add(new JmsResources(messaging, resources, context.core().configuration()));
        context.cdiBeans().builtIn().add(new BuiltInBean<>(JMSContext.class, this::injectedContext));
        context.core().recovery().add(messaging);
    }

    public Messages messages() {
        return messaging.messages(this::destination, () -> resources.namesOf(Destination.class));
    }

    public void redeliver(Message message) {
        messaging.redeliver(message);
    }

    @Override
    public void deploy(DeployPhase phase, Problems problems) {
        switch (phase) {
            case LINK ->
                context.application().beans().stream()
                        .filter(bean -> bean.kind() instanceof BeanKind.MessageDriven)
                        .forEach(bean -> problems.check(() -> activations.add(activationOf(bean))));
            case PRELOAD -> activations.stream().findAny().ifPresent(any -> messaging.prepare());
            case CONNECT -> messaging.resume(problems);
            case OPEN ->
                activations.forEach(activation -> problems.check(() -> messaging.subscribe(
                        activation, context.beans().get(activation.bean()).listener())));
            default -> {}
        }
    }

    @Override
    public void start() {
        messaging.startDelivery();
    }

    @Override
    public void stop(StopPhase phase) {
        switch (phase) {
            case PAUSE -> messaging.stopDelivery();
            case STOPPED -> messaging.closeUnscopedContexts();
            default -> {}
        }
    }

    @Override
    public Optional<String> obstacleToReset() {
        return Optional.of("it uses the broker at " + Setting.BROKER_URL.key()
                        + ", whose queues are not its own to clear.")
                .filter(reason -> messaging.isRemote());
    }

    @Override
    public Checkpoint checkpoint(boolean running) {
        if (!running) {
            return messaging::clear;
        }
        MessageBaseline baseline = messaging.baseline();
        return () -> messaging.restore(baseline);
    }

    @Override
    public void describe(Inventory inventory) {
        activations.forEach(activation ->
                inventory.beans().merge(activation.bean(), ", on " + activation.destination(), String::concat));
    }

    private ActivationSpec activationOf(EnterpriseBean bean) {
        return ActivationSpec.of(bean, (name, topic) -> {
            Class<? extends Destination> type =
                    topic.isEmpty() ? Destination.class : topic.get() ? Topic.class : Queue.class;
            return context.environment()
                    .lookUp(
                            name,
                            type,
                            context.namespaces().of(bean),
                            bean.beanClass().getName());
        });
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
        return messaging.injectedContext(factory, mode, context.requests());
    }
}
