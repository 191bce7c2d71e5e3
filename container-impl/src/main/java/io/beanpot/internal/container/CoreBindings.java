package io.beanpot.internal.container;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.component.cdi.CdiContainer;
import io.beanpot.internal.component.environment.Environment;
import io.beanpot.internal.component.environment.ManagedBeans;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.subsystem.SubsystemContext;
import io.beanpot.internal.support.lang.Lazy;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.UserTransaction;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.time.Clock;
import java.util.function.Supplier;

/** The objects that the container itself offers to the application, by JNDI name and as CDI beans. */
final class CoreBindings {
    private CoreBindings() {}

    static void offer(SubsystemContext context, Supplier<RunningContainer> container) {
        Supplier<CdiContainer> cdi = context.cdi();
        Environment environment = context.environment();
        Transactions transactions = context.core().transactions();
        environment.provide(UserTransaction.class, transactions::userTransaction);
        environment.provide(TransactionManager.class, transactions::manager);
        environment.provide(TransactionSynchronizationRegistry.class, transactions::registry);
        environment.provide(EmbeddedContainer.class, container);
        // OpenEJB's way to have a test injected.
        context.namespaces()
                .root()
                .setReceiver("inject", test -> container.get().inject(test));
        environment.provide(BeanManager.class, () -> cdi.get().beanManager());
        // Where CDI has a factory, its constraint validators are injected.
        Supplier<ValidatorFactory> validators =
                new Lazy<>(() -> context.application().usesValidation()
                        ? cdi.get().find(ValidatorFactory.class).orElseThrow()
                        : context.teardown().add(Validation.buildDefaultValidatorFactory()));
        environment.provide(ValidatorFactory.class, validators);
        environment.provide(Validator.class, () -> validators.get().getValidator());
        ManagedBeans managedBeans =
                new ManagedBeans(context.application(), type -> cdi.get().find(type));
        managedBeans.bind(context.namespaces());
        environment.resources().add(managedBeans);

        context.cdiBeans().add(EmbeddedContainer.class, container::get);
        context.cdiBeans().add(TransactionSynchronizationRegistry.class, transactions::registry);
        context.cdiBeans().add(TransactionManager.class, transactions::announcingManager);
        context.cdiBeans().add(Clock.class, context.core().scheduler()::asClock);
    }
}
