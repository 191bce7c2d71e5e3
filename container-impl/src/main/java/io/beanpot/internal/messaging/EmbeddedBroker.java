package io.beanpot.internal.messaging;

import io.beanpot.ContainerException;
import io.beanpot.internal.problem.Causes;
import jakarta.jms.JMSException;
import java.io.IOException;
import java.util.Map;
import java.util.UUID;
import org.apache.activemq.broker.BrokerService;
import org.apache.activemq.broker.region.Destination;
import org.apache.activemq.broker.region.policy.PolicyEntry;
import org.apache.activemq.broker.region.policy.PolicyMap;
import org.apache.activemq.broker.region.policy.SharedDeadLetterStrategy;
import org.apache.activemq.command.ConsumerInfo;
import org.apache.activemq.command.Message;
import org.apache.activemq.filter.BooleanExpression;
import org.apache.activemq.filter.MessageEvaluationContext;
import org.apache.activemq.filter.NonCachedMessageEvaluationContext;
import org.apache.activemq.selector.SelectorParser;

/** A broker that keeps its messages in memory and opens no port. */
final class EmbeddedBroker implements AutoCloseable {
    static {
        // Without these, ActiveMQ opens a socket and sleeps to make its ids unique. The rest of each id does that.
        Map.of(
                        "activemq.idgenerator.hostname",
                        "beanpot-" + ProcessHandle.current().pid(),
                        "activemq.idgenerator.localport",
                        "1")
                .forEach(System.getProperties()::putIfAbsent);
    }

    private final BrokerService service = new BrokerService();

    EmbeddedBroker() {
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
        service.setPersistent(false);
        service.setUseJmx(false);
        service.setAdvisorySupport(false);
        service.setUseShutdownHook(false);
        service.setUseLocalHostBrokerName(false);
        service.getSystemUsage().getMemoryUsage().setPercentOfJvmHeap(50);
        try {
            service.start();
        } catch (Exception e) {
            throw new ContainerException("The message broker does not start: " + Causes.summary(e), e);
        }
    }

    String url() {
        return "vm://" + service.getBrokerName() + "?create=false";
    }

    /** How many messages are on their way to a consumer, or with it and not yet acknowledged. */
    long backlogOf(ConsumerInfo consumer) {
        try {
            Destination destination = service.getRegionBroker()
                    .getDestinationMap(consumer.getDestination())
                    .get(consumer.getDestination());
            if (destination == null) {
                return 0;
            } else if (consumer.getDestination().isTopic()) {
                return destination.getConsumers().stream()
                        .filter(subscription ->
                                subscription.getConsumerInfo().getConsumerId().equals(consumer.getConsumerId()))
                        .mapToLong(subscription ->
                                (long) subscription.getPendingQueueSize() + subscription.getDispatchedQueueSize())
                        .sum();
            }
            long queued = destination.getDestinationStatistics().getMessages().getCount();
            return queued == 0 || consumer.getSelector() == null
                    ? queued
                    : countMatches(destination.browse(), consumer.getSelector());
        } catch (JMSException e) {
            throw new ContainerException("Cannot count the messages of " + consumer.getDestination(), e);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            service.stop();
        } catch (Exception e) {
            throw new IOException("The message broker does not stop", e);
        }
    }

    private static long countMatches(Message[] messages, String selector) throws JMSException {
        BooleanExpression expression = SelectorParser.parse(selector);
        long matches = 0;
        for (Message message : messages) {
            MessageEvaluationContext context = new NonCachedMessageEvaluationContext();
            context.setMessageReference(message);
            matches += expression.matches(context) ? 1 : 0;
        }
        return matches;
    }
}
