package io.beanpot.internal.component.bean;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.Setting;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All stateful sessions of a container, and the limits that they share. */
final class StatefulSessions {
    private final Optional<Duration> defaultTimeout;
    private final Optional<Duration> passivationDelay;
    private final int maxActive;
    private final Set<StatefulSession> open = new LinkedHashSet<>();

    /** Those that could be passivated, the longest idle first. */
    private final Set<StatefulSession> idleInMemory = new LinkedHashSet<>();

    StatefulSessions(Configuration configuration) {
        this.defaultTimeout = configuration.get(Setting.STATEFUL_TIMEOUT);
        this.passivationDelay = configuration.get(Setting.STATEFUL_PASSIVATE_AFTER);
        this.maxActive = configuration.get(Setting.STATEFUL_MAX_ACTIVE);
    }

    Optional<Duration> timeoutOf(BeanKind.Stateful kind) {
        return kind.timeout().or(() -> defaultTimeout).filter(timeout -> !timeout.isNegative());
    }

    Optional<Duration> passivationDelayOf(BeanKind.Stateful kind) {
        return passivationDelay.filter(delay -> kind.passivationCapable());
    }

    synchronized void opened(StatefulSession session) {
        open.add(session);
    }

    synchronized void closed(StatefulSession session) {
        open.remove(session);
    }

    synchronized void update(StatefulSession session, boolean isIdleInMemory) {
        idleInMemory.remove(session);
        if (isIdleInMemory) {
            idleInMemory.add(session);
        }
    }

    void passivateSurplus() {
        for (StatefulSession eldest = takeSurplus(); eldest != null; eldest = takeSurplus()) {
            eldest.passivateIfIdle();
        }
    }

    void passivateAll() {
        List<StatefulSession> idle = lockedCopyOf(idleInMemory);
        idle.forEach(StatefulSession::passivateIfIdle);
        idle.stream().flatMap(session -> session.failure().stream()).findFirst().ifPresent(failure -> {
            throw failure;
        });
    }

    /** The oldest first, since a session is opened before those that it injects. */
    void endAll() {
        lockedCopyOf(open).forEach(StatefulSession::shutDown);
    }

    private synchronized List<StatefulSession> lockedCopyOf(Set<StatefulSession> sessions) {
        return List.copyOf(sessions);
    }

    private synchronized @Nullable StatefulSession takeSurplus() {
        if (idleInMemory.size() <= maxActive) {
            return null;
        }
        StatefulSession eldest = idleInMemory.iterator().next();
        idleInMemory.remove(eldest);
        return eldest;
    }
}
