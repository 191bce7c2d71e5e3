package io.beanpot.web.internal.servlet;

import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.time.Scheduler;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.Session;
import org.apache.catalina.session.ManagerBase;
import org.apache.catalina.session.StandardSession;
import org.jspecify.annotations.Nullable;

/** Keeps HTTP sessions in memory, and times them out by the container's clock. */
final class ClockedSessions extends ManagerBase {
    private final Scheduler clock;
    private final Namespace namespace;

    ClockedSessions(Scheduler clock, Namespace namespace) {
        this.clock = clock;
        this.namespace = namespace;
        setSecureRandomAlgorithm(""); // The platform's, which needs no seeding for each context.
    }

    void endAll() {
        Stream.of(findSessions()).forEach(Session::expire);
    }

    @Override
    public void load() {}

    @Override
    public void unload() {}

    @Override
    protected StandardSession getNewSession() {
        return new ClockedSession(this);
    }

    @Override
    protected void startInternal() throws LifecycleException {
        super.startInternal();
        setState(LifecycleState.STARTING);
    }

    @Override
    protected void stopInternal() throws LifecycleException {
        setState(LifecycleState.STOPPING);
        endAll();
        super.stopInternal();
    }

    @SuppressWarnings("serial") // It is never written.
    private static final class ClockedSession extends StandardSession {
        private final ClockedSessions owner;
        private final AtomicReference<Scheduler.@Nullable Alarm> timeout = new AtomicReference<>();

        /** Apart from Tomcat's own fields, which have the real time for a moment. */
        private volatile long lastUse;

        ClockedSession(ClockedSessions owner) {
            super(owner);
            this.owner = owner;
        }

        @Override
        public void setCreationTime(long realTime) {
            lastUse = now();
            super.setCreationTime(lastUse);
        }

        @Override
        public void access() {
            lastUse = now();
            super.access();
            thisAccessedTime = lastUse;
        }

        @Override
        public void endAccess() {
            lastUse = now();
            super.endAccess();
            thisAccessedTime = lastUse;
            lastAccessedTime = thisAccessedTime;
            watch();
        }

        @Override
        public long getIdleTimeInternal() {
            return now() - lastUse;
        }

        @Override
        public void expire(boolean notify) {
            super.expire(notify);
            watch();
        }

        /** Sets the alarm for its time-out anew. Asking a session whether it is valid ends one that is not. */
        private void watch() {
            Scheduler.Alarm next = isValidInternal() && maxInactiveInterval > 0
                    ? owner.clock.schedule(
                            Instant.ofEpochMilli(lastUse).plusSeconds(maxInactiveInterval),
                            "the time-out of an HTTP session",
                            () -> owner.namespace.enter(this::isValid))
                    : null;
            Optional.ofNullable(timeout.getAndSet(next)).ifPresent(Scheduler.Alarm::cancel);
        }

        private long now() {
            return owner.clock.instant().toEpochMilli();
        }
    }
}
