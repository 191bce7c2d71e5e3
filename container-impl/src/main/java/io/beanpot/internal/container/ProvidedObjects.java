package io.beanpot.internal.container;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.component.cdi.BuiltInBean;
import io.beanpot.internal.component.cdi.CdiContainer;
import io.beanpot.internal.component.cdi.RequestScope;
import io.beanpot.internal.component.environment.Environment;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.lang.Teardown;
import jakarta.enterprise.concurrent.ContextService;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.jms.JMSConnectionFactory;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSSessionMode;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.UserTransaction;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.time.Clock;
import java.util.List;
import java.util.function.Supplier;

/** The objects that the container itself offers to the application, by JNDI name and as CDI beans. */
final class ProvidedObjects {
    private ProvidedObjects() {}

    static void bind(
            Parts parts,
            Supplier<CdiContainer> cdi,
            Supplier<EmbeddedContainer> container,
            boolean usesValidation,
            Teardown teardown) {
        Environment environment = parts.environment();
        Transactions transactions = parts.services().transactions();
        environment.provide(UserTransaction.class, transactions::userTransaction);
        environment.provide(TransactionManager.class, transactions::manager);
        environment.provide(TransactionSynchronizationRegistry.class, transactions::registry);
        environment.provide(EmbeddedContainer.class, container);
        // OpenEJB's way to have a test injected.
        parts.namespaces().root().setReceiver("inject", test -> container.get().inject(test));
        environment.provide(BeanManager.class, () -> cdi.get().beanManager());
        environment.provideDefault(ManagedExecutorService.class, parts.executor());
        environment.provideDefault(ManagedScheduledExecutorService.class, parts.executor());
        environment.provideDefault(
                ManagedThreadFactory.class, parts.executor().threads().factory());
        environment.provideDefault(ContextService.class, parts.executor().getContextService());
        // Where CDI has a factory, its constraint validators are injected.
        Supplier<ValidatorFactory> validators = new Lazy<>(() -> usesValidation
                ? cdi.get().find(ValidatorFactory.class).orElseThrow()
                : teardown.add(Validation.buildDefaultValidatorFactory()));
        environment.provide(ValidatorFactory.class, validators);
        environment.provide(Validator.class, () -> validators.get().getValidator());
    }

    static List<BuiltInBean<?>> beans(
            Parts parts, Supplier<EmbeddedContainer> container, Supplier<RequestScope> requests) {
        return List.of(
                BuiltInBean.of(EmbeddedContainer.class, container),
                BuiltInBean.of(ManagedExecutorService.class, parts::executor),
                BuiltInBean.of(ManagedScheduledExecutorService.class, parts::executor),
                BuiltInBean.of(ManagedThreadFactory.class, parts.executor().threads()::factory),
                BuiltInBean.of(ContextService.class, parts.executor()::getContextService),
                BuiltInBean.of(
                        TransactionSynchronizationRegistry.class,
                        parts.services().transactions()::registry),
                BuiltInBean.of(TransactionManager.class, parts.services().transactions()::announcingManager),
                BuiltInBean.of(Clock.class, parts.services().scheduler()::asClock),
                new BuiltInBean<>(
                        JMSContext.class,
                        point -> parts.messaging()
                                .injectedContext(
                                        parts.environment()
                                                .connectionFactory(point.map(member ->
                                                                member.getAnnotation(JMSConnectionFactory.class))
                                                        .map(JMSConnectionFactory::value)),
                                        point.map(member -> member.getAnnotation(JMSSessionMode.class))
                                                .map(JMSSessionMode::value)
                                                .orElse(JMSContext.AUTO_ACKNOWLEDGE),
                                        requests)));
    }
}
