package io.beanpot.internal.subsystem;

import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Problems;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** The subsystems of one container as one, which passes each call on to all. */
public final class Subsystems implements Subsystem {
    private final Deque<Subsystem> all = new ArrayDeque<>();
    private final CoreServices core;

    public Subsystems(CoreServices core) {
        this.core = core;
    }

    public void add(Subsystem subsystem) {
        all.add(subsystem);
    }

    public <T extends Subsystem> T get(Class<T> type) {
        return find(type).orElseThrow();
    }

    public <T extends Subsystem> Optional<T> find(Class<T> type) {
        return all.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    @Override
    public void deploy(DeployPhase phase, Problems problems) {
        all.forEach(subsystem -> subsystem.deploy(phase, problems));
    }

    @Override
    public void start() {
        all.forEach(Subsystem::start);
    }

    @Override
    public void stop(StopPhase phase) {
        try (Teardown lastFirst = new Teardown()) {
            all.forEach(subsystem -> lastFirst.then(() -> subsystem.stop(phase)));
        }
    }

    @Override
    public Optional<String> obstacleToReset() {
        return core.folder()
                .map(folder -> "it has a data folder, and nothing there is ever cleared.")
                .or(() -> all.stream()
                        .flatMap(subsystem -> subsystem.obstacleToReset().stream())
                        .reduce((first, last) -> last));
    }

    @Override
    public Checkpoint checkpoint(boolean running) {
        Deque<Checkpoint> lastFirst = new ArrayDeque<>();
        all.forEach(subsystem -> lastFirst.push(subsystem.checkpoint(running)));
        return new Checkpoint() {
            @Override
            public void restore() {
                lastFirst.forEach(Checkpoint::restore);
            }

            @Override
            public void discard() {
                lastFirst.forEach(Checkpoint::discard);
            }
        };
    }

    @Override
    public void describe(Inventory inventory) {
        all.forEach(subsystem -> subsystem.describe(inventory));
    }
}
