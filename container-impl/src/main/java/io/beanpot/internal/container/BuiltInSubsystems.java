package io.beanpot.internal.container;

import io.beanpot.internal.subsystem.Subsystem;
import io.beanpot.internal.subsystem.concurrency.ConcurrencySubsystem;
import io.beanpot.internal.subsystem.jdbc.JdbcSubsystem;
import io.beanpot.internal.subsystem.messaging.MessagingSubsystem;
import io.beanpot.internal.subsystem.migration.MigrationSubsystem;
import io.beanpot.internal.subsystem.persistence.PersistenceSubsystem;
import io.beanpot.internal.subsystem.timer.TimerSubsystem;
import java.util.List;
import java.util.Optional;

/** The subsystems that every container may have. Their order is here and nowhere else: each may use those before it. */
final class BuiltInSubsystems {
    static final List<Subsystem.Factory> ALL = List.of(
            context -> Optional.of(new JdbcSubsystem(context)),
            MigrationSubsystem::ifConfigured,
            context -> Optional.of(new PersistenceSubsystem(context)),
            context -> Optional.of(new TimerSubsystem(context)),
            context -> Optional.of(new ConcurrencySubsystem(context)),
            context -> Optional.of(new MessagingSubsystem(context)));

    private BuiltInSubsystems() {}
}
