package io.beanpot.internal.subsystem.messaging;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Spelling;
import io.beanpot.internal.support.problem.Tolerance;
import jakarta.ejb.TransactionAttributeType;
import jakarta.jms.Destination;
import jakarta.jms.InvalidSelectorException;
import jakarta.jms.Queue;
import jakarta.jms.Topic;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.activemq.selector.SelectorParser;

/**
 * What a message-driven bean listens to, and how: Enterprise Beans 4.0, 5.4.17.
 *
 * @param durableName the name of its subscription, if that is durable
 */
record ActivationSpec(
        EnterpriseBean bean,
        Destination destination,
        Optional<String> selector,
        Optional<String> durableName,
        Optional<String> clientId,
        OptionalInt concurrency) {

    private static final Set<String> READ = Set.of(
            "destinationLookup",
            "destination",
            "destinationType",
            "subscriptionDurability",
            "subscriptionName",
            "clientId",
            "acknowledgeMode",
            "messageSelector",
            "maxSession",
            "maxSessions");

    /** Warns of a property that looks like a misspelt one. Any other unknown one is taken for a server's own. */
    static void warnOfMisspellings(EnterpriseBean bean, Tolerance tolerance) {
        for (String name : ((BeanKind.MessageDriven) bean.kind()).activation().keySet()) {
            Spelling.similar(name, READ)
                    .filter(meant -> !meant.equals(name))
                    .ifPresent(meant -> tolerance.warnOnce(bean.beanClass().getName() + ": the activation property "
                            + name + " has no effect. Did you mean " + meant + "?"));
        }
    }

    /** @param destinations finds the destination of a name, or makes one of the given type */
    static ActivationSpec of(
            EnterpriseBean bean, BiFunction<String, Class<? extends Destination>, Destination> destinations) {
        String name = property(bean, "destinationLookup")
                .or(() -> property(bean, "destination"))
                .or(bean::mappedName)
                .orElse(bean.name());
        Optional<String> typeName =
                property(bean, "destinationType").map(text -> text.replaceFirst("^(jakarta|javax)\\.jms\\.", ""));
        Optional<Boolean> topic = choice(bean, "destinationType", typeName, "Queue", "Topic");
        Optional<String> durability = property(bean, "subscriptionDurability");
        boolean durable = choice(bean, "subscriptionDurability", durability, "NonDurable", "Durable")
                .orElse(false);
        choice(bean, "acknowledgeMode", property(bean, "acknowledgeMode"), "Auto-acknowledge", "Dups-ok-acknowledge");
        Optional<String> selector = property(bean, "messageSelector");
        selector.ifPresent(text -> checkSelector(bean, text));
        OptionalInt concurrency = property(bean, "maxSession").or(() -> property(bean, "maxSessions")).stream()
                .mapToInt(text -> count(bean, text))
                .findFirst();
        Destination destination =
                destinations.apply(name, topic.isEmpty() ? Destination.class : topic.get() ? Topic.class : Queue.class);
        Optional<String> durableName = durable && destination instanceof Topic
                ? Optional.of(property(bean, "subscriptionName").orElse(bean.name()))
                : Optional.empty();
        return new ActivationSpec(bean, destination, selector, durableName, property(bean, "clientId"), concurrency);
    }

    /** Whether the message is received in the transaction that the bean runs in. */
    boolean isTransacted() {
        return !bean.managesTransactions()
                && bean.views().get(0).methods().get(0).transaction() == TransactionAttributeType.REQUIRED;
    }

    private static Optional<String> property(EnterpriseBean bean, String name) {
        String value = ((BeanKind.MessageDriven) bean.kind()).activation().get(name);
        return Optional.ofNullable(value).map(String::strip).filter(text -> !text.isEmpty());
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
