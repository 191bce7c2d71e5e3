package io.beanpot.benchmarks.timers;

import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.ejb.Timeout;
import jakarta.ejb.TimerService;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/** Sets timers, and counts those that have fired. */
@Stateless
public class Reminders {
    private static final AtomicInteger FIRED = new AtomicInteger();

    @Resource
    private TimerService timers;

    public void set(int count, Duration wait) {
        for (int number = 0; number < count; number++) {
            timers.createTimer(wait.toMillis(), "reminder " + number);
        }
    }

    public int fired() {
        return FIRED.get();
    }

    @Timeout
    void remind() {
        FIRED.incrementAndGet();
    }
}
