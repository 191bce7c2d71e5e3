package io.beanpot.internal.core;

import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.monitor.Monitor;
import io.beanpot.internal.core.monitor.Tracer;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.core.security.Callers;
import io.beanpot.internal.core.server.ServerObjects;
import io.beanpot.internal.core.storage.DataFolder;
import io.beanpot.internal.core.time.Scheduler;
import io.beanpot.internal.core.time.TimeSource;
import io.beanpot.internal.core.transaction.Recovery;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.core.work.WorkTracker;
import io.beanpot.internal.core.work.WorkerPools;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Tolerance;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/** The core services of one container. Only code that wires parts together takes this; each part gets the services that it uses. */
public record CoreServices(
        Configuration configuration,
        Tolerance tolerance,
        Optional<DataFolder> folder,
        TimeSource time,
        Monitor monitor,
        Transactions transactions,
        Recovery recovery,
        Callers callers,
        Replacements replacements,
        ServerObjects serverObjects,
        WorkTracker tracker,
        WorkerPools pools,
        Scheduler scheduler) {

    /** Starts no thread. Background work will run in the namespace {@code client}. */
    public static CoreServices create(
            Configuration configuration,
            Tolerance tolerance,
            Replacements replacements,
            Namespace client,
            Teardown teardown) {
        Optional<DataFolder> folder =
                configuration.get(Setting.DATA_DIR).map(path -> teardown.add(DataFolder.open(path)));
        TimeSource time = new TimeSource(configuration.get(Setting.CLOCK));
        Monitor monitor = Monitor.of(new Tracer(configuration.get(Setting.TRACE), time));
        Transactions transactions =
                teardown.add(new Transactions(configuration.get(Setting.TRANSACTION_TIMEOUT), folder, monitor));
        Recovery recovery = new Recovery(transactions, configuration.get(Setting.RECOVERY_INTERVAL));
        WorkTracker tracker = new WorkTracker();
        Consumer<Runnable> surroundings = work -> client.run(() -> transactions.contain(work));
        WorkerPools pools =
                new WorkerPools(configuration.get(Setting.BACKGROUND_THREADS), tracker, monitor, surroundings);
        Duration patience = configuration.get(Setting.IDLE_TIMEOUT);
        Scheduler scheduler = new Scheduler(time, pools.newPool("timer"), tracker, monitor.tracer(), patience);
        Callers callers = new Callers();
        return new CoreServices(
                configuration,
                tolerance,
                folder,
                time,
                monitor,
                transactions,
                recovery,
                callers,
                replacements,
                new ServerObjects(replacements, callers),
                tracker,
                pools,
                scheduler);
    }
}
