package io.beanpot.internal.subsystem.messaging;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.support.problem.Problem;
import jakarta.ejb.TransactionAttributeType;
import jakarta.jms.Destination;
import jakarta.jms.InvalidSelectorException;
import jakarta.jms.Topic;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.apache.activemq.selector.SelectorParser;

/**
 * What a message-driven bean listens to, and how: Enterprise Beans 4.0, 5.4.17.
 *
 * @param durableName the name of its subscription, if that is durable
 */
public record ActivationSpec(
        EnterpriseBean bean,
        Destination destination,
        Optional<String> selector,
        Optional<String> durableName,
        Optional<String> clientId,
        OptionalInt concurrency) {

    /** Finds the destination of a name, or makes one of the given kind. */
    public interface Destinations {
        Destination find(String name, Optional<Boolean> topic);
    }

    public static ActivationSpec of(EnterpriseBean bean, Destinations destinations) {
        Map<String, String> properties = ((BeanKind.MessageDriven) bean.kind()).activation();
        Function<String, Optional<String>> property = name ->
                Optional.ofNullable(properties.get(name)).map(String::strip).filter(value -> !value.isEmpty());
        String name = property.apply("destinationLookup")
                .or(() -> property.apply("destination"))
                .or(bean::mappedName)
                .orElse(bean.name());
        Optional<Boolean> topic = choice(
                bean,
                "destinationType",
                property.apply("destinationType").map(type -> type.replaceFirst("^(jakarta|javax)\\.jms\\.", "")),
                "Queue",
                "Topic");
        boolean durable = choice(
                        bean,
                        "subscriptionDurability",
                        property.apply("subscriptionDurability"),
                        "NonDurable",
                        "Durable")
                .orElse(false);
        choice(bean, "acknowledgeMode", property.apply("acknowledgeMode"), "Auto-acknowledge", "Dups-ok-acknowledge");
        Optional<String> selector = property.apply("messageSelector");
        selector.ifPresent(text -> checkSelector(bean, text));
        OptionalInt concurrency = property.apply("maxSession").or(() -> property.apply("maxSessions")).stream()
                .mapToInt(text -> count(bean, text))
                .findFirst();
        Destination destination = destinations.find(name, topic);
        Optional<String> durableName = durable && destination instanceof Topic
                ? Optional.of(property.apply("subscriptionName").orElse(bean.name()))
                : Optional.empty();
        return new ActivationSpec(bean, destination, selector, durableName, property.apply("clientId"), concurrency);
    }

    /** Whether the message is received in the transaction that the bean runs in. */
    boolean isTransacted() {
        return !bean.managesTransactions()
                && bean.views().get(0).methods().get(0).transaction() == TransactionAttributeType.REQUIRED;
    }

    /** Whether a property has the second of its two values. */
    private static Optional<Boolean> choice(
            EnterpriseBean bean, String property, Optional<String> value, String first, String second) {
        if (value.filter(text -> !text.equalsIgnoreCase(first) && !text.equalsIgnoreCase(second))
                .isPresent()) {
            throw new Problem(
                    bean.beanClass().getName(),
                    property + " is " + first + " or " + second + ", not \"" + value.get() + "\".");
        }
        return value.map(second::equalsIgnoreCase);
    }

    private static int count(EnterpriseBean bean, String text) {
        if (!text.matches("[1-9]\\d{0,3}")) {
            throw new Problem(
                    bean.beanClass().getName(), "maxSession is a number from 1 to 9999, not \"" + text + "\".");
        }
        return Integer.parseInt(text);
    }

    private static void checkSelector(EnterpriseBean bean, String selector) {
        try {
            SelectorParser.parse(selector);
        } catch (InvalidSelectorException e) {
            throw new Problem(bean.beanClass().getName(), "the messageSelector \"" + selector + "\" is not valid.", e);
        }
    }
}
