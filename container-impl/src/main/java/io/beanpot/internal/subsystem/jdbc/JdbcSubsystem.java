package io.beanpot.internal.subsystem.jdbc;

import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.core.naming.Binding;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.subsystem.Subsystem;
import io.beanpot.internal.subsystem.SubsystemContext;
import io.beanpot.internal.support.problem.Problems;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Gives the application its data sources, and resets their rows. */
public final class JdbcSubsystem implements Subsystem {
    private final SubsystemContext context;
    private final Databases databases;
    private final DataSources dataSources;

    /** The rows that were last kept or restored. */
    private @Nullable RowBaseline rows;

    private boolean deployedWithDefault;

    public JdbcSubsystem(SubsystemContext context) {
        CoreServices core = context.core();
        Namespace root = context.namespaces().root();
        this.context = context;
        this.databases = context.teardown()
                .add(new Databases(
                        core.transactions(),
                        core.monitor(),
                        core.configuration(),
                        core.folder(),
                        root.loader(),
                        context.problems()));
        this.dataSources = new DataSources(databases, context.environment().resources());
        root.bind(
                DataSources.DEFAULT_NAME,
                new Binding(DataSource.class, () -> dataSources.useDefault(Optional.empty())));
        context.environment().resources().add(dataSources);
        core.recovery().add(databases);
    }

    public Databases databases() {
        return databases;
    }

    public DataSources dataSources() {
        return dataSources;
    }

    @Override
    public void deploy(DeployPhase phase, Problems problems) {
        switch (phase) {
            case CONNECT -> databases.check(problems);
            case OPEN -> claim(problems);
            case READY -> {
                databases.protect(problems);
                deployedWithDefault = dataSources.usesDefault;
            }
            default -> {}
        }
    }

    @Override
    public Optional<String> obstacleToReset() {
        return databases.obstacleToReset();
    }

    @Override
    public Checkpoint checkpoint(boolean running) {
        RowBaseline taken = rows == null ? databases.baseline() : rows.next();
        rows = taken;
        return new Checkpoint() {
            @Override
            public void restore() {
                rows = taken;
                taken.restore();
                dataSources.usesDefault = running ? dataSources.usesDefault : deployedWithDefault;
            }

            @Override
            public void discard() {
                taken.discard();
            }
        };
    }

    /** No other subsystem may write to a database that could not be claimed. */
    private void claim(Problems problems) {
        boolean underTest = context.core().replacements().isUnderTest();
        if (underTest
                || (context.resettable()
                        && context.subsystems().obstacleToReset().isEmpty())) {
            databases.claim(underTest, problems);
            problems.throwIfAny();
        }
    }
}
