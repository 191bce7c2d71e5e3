package io.beanpot.internal.subsystem.messaging;

import io.beanpot.ContainerException;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Secrets;
import jakarta.jms.JMSException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.broker.BrokerService;
import org.apache.activemq.broker.ConnectionContext;
import org.apache.activemq.broker.region.Destination;
import org.apache.activemq.broker.region.DurableTopicSubscription;
import org.apache.activemq.broker.region.RegionBroker;
import org.apache.activemq.broker.region.TopicRegion;
import org.apache.activemq.broker.region.policy.PolicyEntry;
import org.apache.activemq.broker.region.policy.PolicyMap;
import org.apache.activemq.broker.region.policy.SharedDeadLetterStrategy;
import org.apache.activemq.command.ActiveMQMessage;
import org.apache.activemq.command.ConsumerInfo;
import org.apache.activemq.command.Message;
import org.apache.activemq.command.RemoveSubscriptionInfo;
import org.apache.activemq.command.SubscriptionInfo;
import org.apache.activemq.filter.BooleanExpression;
import org.apache.activemq.filter.MessageEvaluationContext;
import org.apache.activemq.filter.NonCachedMessageEvaluationContext;
import org.apache.activemq.selector.SelectorParser;

/** A broker in this JVM, which opens no port. */
final class EmbeddedBroker implements Broker {
    private final BrokerService service = new BrokerService();

    /** @param journal where messages are kept, if not in memory */
    EmbeddedBroker(Optional<Path> journal) {
        SharedDeadLetterStrategy deadLetters = new SharedDeadLetterStrategy();
        deadLetters.setProcessNonPersistent(true);
        deadLetters.setProcessExpired(false);
        PolicyEntry policy = new PolicyEntry();
        policy.setDeadLetterStrategy(deadLetters);
        policy.setPrioritizedMessages(true);
        // A selector or a browser only sees the messages of one page.
        policy.setMaxPageSize(Integer.MAX_VALUE / 2);
        policy.setMaxBrowsePageSize(Integer.MAX_VALUE / 2);
        PolicyMap policies = new PolicyMap();
        policies.setDefaultEntry(policy);

        service.setBrokerName("beanpot-" + UUID.randomUUID());
        service.setDestinationPolicy(policies);
        service.setPersistent(journal.isPresent());
        service.setUseJmx(false);
        service.setAdvisorySupport(false);
        service.setUseShutdownHook(false);
        service.setUseLocalHostBrokerName(false);
        service.getSystemUsage().getMemoryUsage().setPercentOfJvmHeap(50);
        try {
            if (journal.isPresent()) {
                KahaDbJournal.attach(service, journal.get());
            }
            service.addConnector(new SynchronousConnector(service.getBrokerName()));
            service.start();
        } catch (Exception e) {
            throw new ContainerException("The message broker does not start: " + Causes.summary(e), e);
        }
    }

    @Override
    public void configure(ActiveMQConnectionFactory factory) {
        factory.setBrokerURL("vm://" + service.getBrokerName() + "?create=false&async=false");
        factory.setTrustAllPackages(true); // Every message comes from this application.
    }

    @Override
    public boolean hasBacklog(ConsumerInfo consumer, EnlistingConnection connection) throws JMSException {
        Destination destination = service.getRegionBroker()
                .getDestinationMap(consumer.getDestination())
                .get(consumer.getDestination());
        if (destination == null) {
            return false;
        } else if (consumer.getDestination().isTopic()) {
            return destination.getConsumers().stream()
                    .filter(subscription ->
                            subscription.getConsumerInfo().getConsumerId().equals(consumer.getConsumerId()))
                    .anyMatch(subscription ->
                            subscription.getPendingQueueSize() + subscription.getDispatchedQueueSize() > 0);
        }
        return destination.getDestinationStatistics().getMessages().getCount() > 0
                && (consumer.getSelector() == null || anyMatches(destination.browse(), consumer.getSelector()));
    }

    @Override
    public void purge() throws Exception {
        RegionBroker regions = (RegionBroker) service.getRegionBroker();
        for (Destination queue : regions.getQueueRegion().getDestinationMap().values()) {
            if (queue.getDestinationStatistics().getMessages().getCount() > 0) {
                ((org.apache.activemq.broker.region.Queue) queue).purge();
            }
        }
        for (DurableTopicSubscription durable : ((TopicRegion) regions.getTopicRegion())
                .getDurableSubscriptions()
                .values()) {
            if (!durable.isActive()) {
                RemoveSubscriptionInfo removal = new RemoveSubscriptionInfo();
                removal.setClientId(durable.getSubscriptionKey().getClientId());
                removal.setSubscriptionName(durable.getSubscriptionKey().getSubscriptionName());
                ConnectionContext owner = service.getAdminConnectionContext().copy();
                owner.setClientId(removal.getClientId());
                regions.removeSubscription(owner, removal);
            }
        }
    }

    @Override
    public Content content() {
        RegionBroker regions = (RegionBroker) service.getRegionBroker();
        return new Content(
                regions.getQueueRegion().getDestinationMap().values().stream()
                        .flatMap(queue -> Stream.of(queue.browse()))
                        .map(message -> (ActiveMQMessage) message.copy())
                        .toList(),
                ((TopicRegion) regions.getTopicRegion())
                        .getDurableSubscriptions().values().stream()
                                .filter(durable -> !durable.isActive())
                                .map(EmbeddedBroker::describe)
                                .toList());
    }

    @Override
    public boolean isDurable() {
        return service.isPersistent();
    }

    @Override
    public Secrets secrets() {
        return Secrets.NONE;
    }

    @Override
    public String toString() {
        return "the embedded broker";
    }

    @Override
    public void close() throws IOException {
        try {
            service.stop();
        } catch (Exception e) {
            throw new IOException("The message broker does not stop", e);
        }
    }

    private static SubscriptionInfo describe(DurableTopicSubscription durable) {
        SubscriptionInfo info = new SubscriptionInfo(
                durable.getSubscriptionKey().getClientId(),
                durable.getSubscriptionKey().getSubscriptionName());
        info.setDestination(durable.getActiveMQDestination());
        info.setSelector(durable.getSelector());
        info.setNoLocal(durable.getConsumerInfo().isNoLocal());
        return info;
    }

    private static boolean anyMatches(Message[] messages, String selector) throws JMSException {
        BooleanExpression expression = SelectorParser.parse(selector);
        for (Message message : messages) {
            MessageEvaluationContext context = new NonCachedMessageEvaluationContext();
            context.setMessageReference(message);
            if (expression.matches(context)) {
                return true;
            }
        }
        return false;
    }
}
