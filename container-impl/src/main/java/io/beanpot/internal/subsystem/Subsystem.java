package io.beanpot.internal.subsystem;

import io.beanpot.internal.support.problem.Problems;
import java.util.Optional;

/**
 * A service that the container runs for applications, such as messaging. The container calls its subsystems in the order of
 * their list, and stops and resets them in reverse. A subsystem overrides only the methods that concern it.
 */
public interface Subsystem {
    /** Makes a subsystem for each container. One that is not built in is found by the {@link java.util.ServiceLoader}. */
    interface Factory {
        /** Nothing if the application does not need it. It binds its names and offers its CDI beans here, and starts nothing. */
        Optional<Subsystem> create(SubsystemContext context);
    }

    /** The steps of a deployment, in their order. {@code inspect} takes only the first two. */
    enum DeployPhase {
        /** The resources that the application defines are bound, and its references are about to be resolved. */
        DEFINE,
        /** The references of the enterprise beans are resolved. CDI boots next. */
        LINK,
        /** Runs on another thread while CDI boots, for slow work that a later phase would otherwise do itself. */
        PRELOAD,
        /** The application is valid. Servers are reached now, and recovered next. */
        CONNECT,
        /** Servers may be written to. */
        OPEN,
        /** All subsystems are open, and none of the application's beans has run. */
        READY
    }

    /** The steps that bring an application to a halt. Its container may start it again after any but the last. */
    enum StopPhase {
        /** No further work is to reach the application. For a reset of its data alone, this is the only phase. */
        PAUSE,
        /** The application stops, and its work in progress is waited for next. */
        STOP,
        /** Its work has ended, and its beans can still be called. */
        DRAINED,
        /** Its bean instances are destroyed. This comes twice, as their callbacks may bring some back. */
        DESTROY,
        /** Its observers have heard of the end. */
        END,
        /** Nothing of it runs any more. */
        STOPPED,
        /** The container closes, and CDI shuts down next. What must outlast CDI goes into the context's teardown instead. */
        CLOSE
    }

    /** A subsystem's state at one moment. */
    interface Checkpoint {
        void restore();

        /** Frees what it holds, as no reset will return to it. */
        default void discard() {}
    }

    /** A problem that it adds fails the deployment after the phase. One that it throws does so at once. */
    default void deploy(DeployPhase phase, Problems problems) {}

    /** The application's beans have started, or go on after a pause. Work may reach them from now on. */
    default void start() {}

    default void stop(StopPhase phase) {}

    /** Why a reset could not bring it back, as the end of a sentence. */
    default Optional<String> obstacleToReset() {
        return Optional.empty();
    }

    /**
     * What resets will return to. The first one is taken right after the deployment.
     *
     * @param running whether the application is only paused, so that what it has in progress is to be kept too
     */
    default Checkpoint checkpoint(boolean running) {
        return () -> {};
    }

    /** Adds what {@code inspect} lists of it, beyond its named resources. */
    default void describe(Inventory inventory) {}
}
