package io.beanpot.internal.component.timer;

import static java.util.stream.Collectors.toCollection;

import io.beanpot.internal.application.model.BusinessMethod;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.component.invocation.TimeoutClaim;
import io.beanpot.internal.core.monitor.Monitor;
import io.beanpot.internal.core.time.Scheduler;
import io.beanpot.internal.core.transaction.Transactions;
import jakarta.ejb.Timer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The timers of all beans. */
public final class Timers {

    /** Calls the bean that a timer belongs to. */
    public interface Invoker {
        /** Calls a time-out method, and returns false if its transaction rolled back. */
        boolean timeOut(BusinessMethod method, Timer timer, TimeoutClaim claim) throws Exception;
    }

    final Scheduler scheduler;
    final Transactions transactions;
    final Monitor monitor;
    final int retries;
    private final Runnable accessCheck;
    private final Set<ContainerTimer> live = new LinkedHashSet<>();

    private Optional<TimerStore> store = Optional.empty();
    private Runnable onUnstored = () -> {};

    /** @param accessCheck throws where the running bean may not use timers */
    public Timers(Scheduler scheduler, Transactions transactions, Monitor monitor, int retries, Runnable accessCheck) {
        this.monitor = monitor;
        this.scheduler = scheduler;
        this.transactions = transactions;
        this.retries = retries;
        this.accessCheck = accessCheck;
    }

    /** From now on, persistent timers go there. */
    public void setStore(TimerStore given) {
        store = Optional.of(given);
    }

    /** Sets what runs for each persistent timer that has no store. */
    public void onUnstored(Runnable action) {
        onUnstored = action;
    }

    Optional<TimerStore> store() {
        return store;
    }

    void noteUnstored() {
        onUnstored.run();
    }

    /** Ends every timer that is kept in memory. */
    public void clear() {
        all().forEach(ContainerTimer::end);
    }

    synchronized void add(ContainerTimer timer) {
        live.add(timer);
    }

    synchronized void remove(ContainerTimer timer) {
        live.remove(timer);
    }

    /** The timers that exist as the current transaction sees it. */
    List<Timer> visible(Predicate<EnterpriseBean> owner) {
        return Stream.concat(
                        all().stream().filter(timer -> owner.test(timer.bean()) && timer.isVisible()),
                        store.stream().flatMap(stored -> stored.visible(owner).stream()))
                .collect(toCollection(ArrayList::new));
    }

    /** Throws where the running bean may not use timers. */
    public void checkAccess() {
        accessCheck.run();
    }

    private synchronized List<ContainerTimer> all() {
        return List.copyOf(live);
    }
}
