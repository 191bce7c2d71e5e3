package io.beanpot.internal.component.timer;

import io.beanpot.internal.application.model.EnterpriseBean;
import jakarta.ejb.Timer;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Keeps persistent timers beyond the container's life, and fires them. */
public interface TimerStore {
    /** As part of the current transaction, if there is one. */
    Timer create(BeanTimers service, Recurrence recurrence, Instant first, @Nullable Serializable info);

    /** Adds those of a bean's persistent automatic timers that it does not have yet. */
    void createAutomatic(BeanTimers service);

    /** The timers that exist as the current transaction sees it. */
    List<Timer> visible(Predicate<EnterpriseBean> owner);
}
