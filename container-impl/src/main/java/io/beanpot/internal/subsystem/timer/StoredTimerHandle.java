package io.beanpot.internal.subsystem.timer;

import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.naming.CurrentNamespace;
import jakarta.ejb.NoSuchObjectLocalException;
import jakarta.ejb.Timer;
import jakarta.ejb.TimerHandle;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds a stored timer in any container on its store. Applications store handles, so this class keeps its name and its field. */
final class StoredTimerHandle implements TimerHandle {
    private static final long serialVersionUID = 1L;

    private final String id;
    private final transient @Nullable StoredTimers origin;

    StoredTimerHandle(String id, StoredTimers origin) {
        this.id = id;
        this.origin = origin;
    }

    @Override
    public Timer getTimer() {
        return CurrentNamespace.get()
                .flatMap(namespace -> namespace.attached(StoredTimers.class))
                .or(() -> Optional.ofNullable(origin))
                .orElseThrow(() -> new NoSuchObjectLocalException(
                        "This handle is of a stored timer, and " + Setting.TIMER_STORE.key() + " is not set"))
                .find(id);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StoredTimerHandle handle && id.equals(handle.id);
    }

    @Override
    public int hashCode() {
        return id.hashCode();
    }
}
