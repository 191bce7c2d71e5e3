package io.beanpot.internal.container;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.component.bean.Beans;
import io.beanpot.internal.component.environment.Environment;
import io.beanpot.internal.component.environment.Namespaces;
import io.beanpot.internal.component.invocation.CallStack;
import io.beanpot.internal.component.invocation.Services;
import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.monitor.Tracer;
import io.beanpot.internal.core.monitor.Watch;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.core.security.Callers;
import io.beanpot.internal.core.storage.DataFolder;
import io.beanpot.internal.core.time.Scheduler;
import io.beanpot.internal.core.time.Timeline;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.core.work.WorkTracker;
import io.beanpot.internal.core.work.Workers;
import io.beanpot.internal.subsystem.concurrency.ManagedExecutor;
import io.beanpot.internal.subsystem.jdbc.Databases;
import io.beanpot.internal.subsystem.messaging.Messaging;
import io.beanpot.internal.subsystem.persistence.PersistenceUnits;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Problems;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The parts of one container that need no CDI. Making them starts no database, broker or thread. */
record Parts(
        Services services,
        Namespaces namespaces,
        Timeline timeline,
        WorkTracker tracker,
        List<Workers> workers,
        ManagedExecutor executor,
        Databases databases,
        PersistenceUnits units,
        Messaging messaging,
        Beans beans,
        Environment environment) {

    static Parts create(
            Application application,
            Configuration configuration,
            Namespaces namespaces,
            Replacements replacements,
            Problems problems,
            Teardown teardown) {
        Optional<DataFolder> folder =
                configuration.get(Setting.DATA_DIR).map(path -> teardown.add(DataFolder.open(path)));
        Timeline timeline = new Timeline(configuration.get(Setting.CLOCK));
        Watch watch = Watch.of(new Tracer(configuration.get(Setting.TRACE), timeline));
        Transactions transactions =
                teardown.add(new Transactions(configuration.get(Setting.TRANSACTION_TIMEOUT), folder, watch));
        WorkTracker tracker = new WorkTracker();
        // A pool for each purpose, so that a flood of one kind of work cannot starve the others.
        Function<String, Workers> pool = purpose -> new Workers(
                purpose,
                configuration.get(Setting.BACKGROUND_THREADS),
                tracker,
                watch,
                work -> namespaces.client().run(() -> transactions.contain(work)));
        Workers asynchronous = pool.apply("async");
        Workers timers = pool.apply("timer");
        Workers deliveries = pool.apply("message");

        Workers tasks = pool.apply("executor");
        Scheduler scheduler =
                new Scheduler(timeline, timers, tracker, watch.tracer(), configuration.get(Setting.IDLE_TIMEOUT));
        Services services = new Services(
                configuration,
                problems.tolerance(),
                new CallStack(),
                transactions,
                new Callers(),
                asynchronous,
                scheduler,
                watch,
                replacements);
        Databases databases = teardown.add(new Databases(
                transactions, watch, configuration, folder, namespaces.root().loader(), problems));
        Messaging messaging =
                teardown.add(new Messaging(services, folder, application.packages(), deliveries, tracker));
        PersistenceUnits units = new PersistenceUnits(application, transactions, configuration, problems.tolerance());
        Beans beans = new Beans(application, services, units);
        Environment environment =
                new Environment(application, namespaces, beans, services, databases, units, messaging);
        ManagedExecutor executor =
                new ManagedExecutor(tasks, scheduler, services.callers(), transactions, namespaces.client());
        tracker.addProbe(executor.threads()::busy);
        return new Parts(
                services,
                namespaces,
                timeline,
                tracker,
                List.of(asynchronous, timers, deliveries, tasks),
                executor,
                databases,
                units,
                messaging,
                beans,
                environment);
    }
}
