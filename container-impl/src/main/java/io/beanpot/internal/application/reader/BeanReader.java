package io.beanpot.internal.application.reader;

import io.beanpot.internal.application.model.ApplicationExceptions;
import io.beanpot.internal.application.model.Callbacks;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.Home;
import io.beanpot.internal.application.model.LifecycleEvent;
import io.beanpot.internal.application.model.Roles;
import io.beanpot.internal.application.model.Timeouts;
import io.beanpot.internal.application.model.View;
import io.beanpot.internal.support.file.XmlElement;
import jakarta.annotation.security.RunAs;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.inject.spi.InterceptionType;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts one bean together from what the readers of its concerns find. */
final class BeanReader {
    private BeanReader() {}

    static EnterpriseBean read(BeanSource source, ApplicationExceptions exceptions) {
        InterceptorReader interceptors = new InterceptorReader(source);
        BusinessMethodReader methods = new BusinessMethodReader(source, interceptors);
        ViewReader views = new ViewReader(source, methods);
        List<Home> homes = views.homes();
        List<View> allViews = Stream.concat(
                        views.views(!homes.isEmpty()).stream(), homes.stream().map(Home::component))
                .toList();
        Callbacks callbacks = CallbackReader.ofBean(source);
        Map<InterceptionType, LifecycleEvent> lifecycle = new EnumMap<>(InterceptionType.class);
        for (InterceptionType event : InterceptionType.values()) {
            if (!Callbacks.surroundsMethod(event)) {
                lifecycle.put(
                        event,
                        new LifecycleEvent(interceptors.of(event), methods.lifecycleTransaction(callbacks.of(event))));
            }
        }
        Timeouts timeouts = new TimeoutReader(source, methods).read();
        return new EnterpriseBean(
                source.name(),
                source.module().archive().location(),
                source.beanClass(),
                mappedName(source),
                KindReader.read(source),
                managesTransactions(source),
                allViews,
                homes,
                callbacks,
                Collections.unmodifiableMap(lifecycle),
                timeouts,
                ReferenceReader.ofBean(source, interceptors.classesInUse()),
                roles(source),
                exceptions);
    }

    private static Optional<String> mappedName(BeanSource source) {
        return source.element()
                .text("mapped-name")
                .or(() -> source.type()
                        .namesOn(source.beanClass(), source.annotations())
                        .flatMap(names -> Annotations.given(names.mappedName())));
    }

    private static boolean managesTransactions(BeanSource source) {
        return source.element()
                .constant("transaction-type", TransactionManagementType.class)
                .or(() -> source.onClass(TransactionManagement.class).map(TransactionManagement::value))
                .equals(Optional.of(TransactionManagementType.BEAN));
    }

    private static Roles roles(BeanSource source) {
        XmlElement identity = source.element().child("security-identity");
        Optional<String> runAs = identity.isPresent()
                ? identity.child("run-as").text("role-name")
                : source.onClass(RunAs.class).map(RunAs::value);
        Map<String, String> links = new HashMap<>();
        for (XmlElement reference : source.element().children("security-role-ref")) {
            reference.text("role-link").ifPresent(link -> links.put(reference.requiredText("role-name"), link));
        }
        return new Roles(runAs, Map.copyOf(links));
    }
}
