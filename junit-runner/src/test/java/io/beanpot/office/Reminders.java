package io.beanpot.office;

import jakarta.annotation.Resource;
import jakarta.ejb.AsyncResult;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.Stateless;
import jakarta.ejb.TimerService;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.function.Supplier;

@Stateless
public class Reminders {
    @Resource
    TimerService timers;

    @Inject
    Tally tally;

    public void remind(Duration delay, String text) {
        timers.createTimer(delay.toMillis(), text);
    }

    public int pending() {
        return timers.getTimers().size();
    }

    @Asynchronous
    public void later(Runnable work) {
        work.run();
    }

    @Asynchronous
    public Future<String> compute(Supplier<String> work) {
        return new AsyncResult<>(work.get());
    }

    @jakarta.ejb.Timeout
    void due(jakarta.ejb.Timer timer) {
        if (timer.getInfo().equals("fail")) {
            throw new IllegalStateException("forgotten");
        }
        tally.add((String) timer.getInfo());
    }
}
