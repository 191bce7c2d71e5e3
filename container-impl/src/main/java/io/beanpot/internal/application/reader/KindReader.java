package io.beanpot.internal.application.reader;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.support.file.XmlElement;
import jakarta.ejb.AfterBegin;
import jakarta.ejb.AfterCompletion;
import jakarta.ejb.BeforeCompletion;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.SessionSynchronization;
import jakarta.ejb.Stateful;
import jakarta.ejb.StatefulTimeout;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads the settings that only one kind of bean has, such as a singleton's {@code @DependsOn}. */
final class KindReader {
    private KindReader() {}

    static BeanKind read(BeanSource source) {
        BeanKind.Stateful stateful = stateful(source);
        if (source.type() != BeanAnnotation.STATEFUL && stateful.isSynchronized()) {
            source.problems()
                    .add(source.beanClass(), "only a stateful bean can have session synchronization callbacks.");
        }
        return switch (source.type()) {
            case STATELESS -> new BeanKind.Stateless();
            case STATEFUL -> stateful;
            case SINGLETON -> singleton(source);
            case MESSAGE_DRIVEN -> messageDriven(source);
        };
    }

    private static BeanKind.Stateful stateful(BeanSource source) {
        XmlElement element = source.element();
        String place = source.beanClass().getName();
        return new BeanKind.Stateful(
                TimeoutValues.of(element.child("stateful-timeout"))
                        .or(() -> source.onClass(StatefulTimeout.class)
                                .map(timeout -> TimeoutValues.of(timeout.value(), timeout.unit(), place))),
                element.flag("passivation-capable")
                        .or(() -> source.onClass(Stateful.class).map(Stateful::passivationCapable))
                        .orElse(true),
                synchronization(source, "afterBegin", "after-begin-method", AfterBegin.class),
                synchronization(source, "beforeCompletion", "before-completion-method", BeforeCompletion.class),
                synchronization(source, "afterCompletion", "after-completion-method", AfterCompletion.class));
    }

    private static Optional<Method> synchronization(
            BeanSource source, String name, String elementName, Class<? extends Annotation> annotation) {
        Optional<Method> implemented = source.implementation(SessionSynchronization.class, name);
        Optional<Method> designated = source.method(elementName, annotation);
        if (implemented.isPresent() && designated.isPresent()) {
            source.problems()
                    .add(
                            designated.get(),
                            "a bean implements SessionSynchronization or uses @" + annotation.getSimpleName()
                                    + ", not both.");
        }
        return implemented.or(() -> designated);
    }

    private static BeanKind.Singleton singleton(BeanSource source) {
        XmlElement element = source.element();
        List<String> dependsOn = element.has("depends-on")
                ? element.child("depends-on").texts("ejb-name")
                : source.onClass(DependsOn.class)
                        .map(names -> List.of(names.value()))
                        .orElse(List.of());
        boolean managesConcurrency = element.constant("concurrency-management-type", ConcurrencyManagementType.class)
                .or(() -> source.onClass(ConcurrencyManagement.class).map(ConcurrencyManagement::value))
                .equals(Optional.of(ConcurrencyManagementType.BEAN));
        return new BeanKind.Singleton(
                element.flag("init-on-startup")
                        .orElse(source.onClass(jakarta.ejb.Startup.class).isPresent()),
                dependsOn,
                managesConcurrency);
    }

    private static BeanKind.MessageDriven messageDriven(BeanSource source) {
        Map<String, String> activation = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        source.onClass(MessageDriven.class).stream()
                .flatMap(bean -> Stream.of(bean.activationConfig()))
                .forEach(property -> activation.put(property.propertyName(), property.propertyValue()));
        XmlElement element = source.element();
        element.text("message-destination-type").ifPresent(type -> activation.put("destinationType", type));
        element.text("message-destination-link")
                .ifPresent(
                        link -> activation.put("destinationLookup", ReferenceXml.destinationOf(link, source.module())));
        for (XmlElement property : element.child("activation-config").children("activation-config-property")) {
            activation.put(
                    property.requiredText("activation-config-property-name"),
                    property.child("activation-config-property-value").text());
        }
        activation.replaceAll((name, value) -> PropertyExpressions.fill(value));
        return new BeanKind.MessageDriven(Collections.unmodifiableMap(activation));
    }
}
