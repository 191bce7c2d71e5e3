package io.beanpot.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import jakarta.annotation.Resource;
import jakarta.ejb.NoSuchObjectLocalException;
import jakarta.ejb.Schedule;
import jakarta.ejb.ScheduleExpression;
import jakarta.ejb.Schedules;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateless;
import jakarta.ejb.Timeout;
import jakarta.ejb.Timer;
import jakarta.ejb.TimerConfig;
import jakarta.ejb.TimerHandle;
import jakarta.ejb.TimerService;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.Date;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@SuppressWarnings("JavaUtilDate")
public class TimerTest extends ContainerTest {

    private static final long MINUTE = Duration.ofMinutes(1).toMillis();

    @Singleton
    public static class Alarms {
        @Resource
        TimerService timers;

        @Resource
        SessionContext context;

        @Inject
        Clock clock;

        private Consumer<Timer> reaction = timer -> {};

        public <T> T with(Function<TimerService, T> body) {
            return body.apply(timers);
        }

        public void onTimeout(Consumer<Timer> chosen) {
            reaction = chosen;
        }

        @Timeout
        void ring(Timer timer) {
            Events.add(timer.getInfo() + " at "
                    + Duration.between(START, clock.instant()).toMinutes());
            reaction.accept(timer);
        }
    }

    private Alarms alarms;

    @BeforeEach
    void deployAlarms() {
        alarms = deployed(Alarms.class);
    }

    private Collection<Timer> timers() {
        return alarms.with(TimerService::getTimers);
    }

    private void advanceMinutes(int minutes) {
        container.clock().advance(Duration.ofMinutes(minutes));
    }

    @Test
    void advancingRunsEachTimeoutInOrderAtItsOwnInstantWithThoseThatItCreates() {
        alarms.with(service -> service.createTimer(20 * MINUTE, 40 * MINUTE, "interval"));
        alarms.with(service -> service.createTimer(Date.from(START.plusSeconds(1800)), "once"));
        alarms.with(service -> service.createCalendarTimer(
                new ScheduleExpression().hour(10).minute(15).timezone("UTC"), new TimerConfig("calendar", false)));
        alarms.onTimeout(timer -> {
            if (timer.getInfo().equals("once")) {
                alarms.with(service -> service.createTimer(5 * MINUTE, "follow-up"));
            }
        });

        advanceMinutes(100);

        assertThat(Events.take())
                .containsExactly(
                        "interval at 20",
                        "once at 30",
                        "follow-up at 35",
                        "interval at 60",
                        "calendar at 75",
                        "interval at 100");
        assertThat(timers()).extracting(Timer::getInfo).containsExactly("interval", "calendar");
    }

    @Test
    void timerDescribesItselfUntilItHasExpired() {
        Timer timer = alarms.with(service -> service.createTimer(10 * MINUTE, "tea"));
        TimerHandle handle = timer.getHandle();
        advanceMinutes(4);

        assertThat(timer.getTimeRemaining()).isEqualTo(6 * MINUTE);
        assertThat(timer.getNextTimeout()).isEqualTo(START.plusSeconds(600));
        assertThat(handle.getTimer()).isEqualTo(timer);
        assertThat(timer.isCalendarTimer()).isFalse();
        assertThatIllegalStateException().isThrownBy(timer::getSchedule);

        advanceMinutes(6);

        assertThatThrownBy(timer::getInfo).isInstanceOf(NoSuchObjectLocalException.class);
        assertThatThrownBy(handle::getTimer).isInstanceOf(NoSuchObjectLocalException.class);
    }

    @Test
    void creationAndCancellationAreUndoneByARollback() {
        Timer kept = alarms.with(service -> service.createTimer(MINUTE, "kept"));

        container.inTransaction(() -> {
            alarms.with(service -> service.createTimer(0, "undone"));
            kept.cancel();
            assertThat(timers()).extracting(Timer::getInfo).containsExactly("undone");
            Jndi.registry().setRollbackOnly();
        });
        advanceMinutes(1);

        assertThat(Events.take()).containsExactly("kept at 1");
    }

    @Test
    void timerCanCancelItself() {
        alarms.with(service -> service.createTimer(MINUTE, MINUTE, "brief"));
        alarms.onTimeout(Timer::cancel);

        advanceMinutes(10);

        assertThat(Events.take()).containsExactly("brief at 1");
        assertThat(timers()).isEmpty();
    }

    @Test
    void timeoutThatRollsBackIsRetriedAndTheTimerLivesOn() {
        alarms.with(service -> service.createTimer(MINUTE, MINUTE, "stubborn"));
        alarms.onTimeout(timer -> Jndi.registry().setRollbackOnly());
        advanceMinutes(1);
        alarms.onTimeout(timer -> {});
        advanceMinutes(1);

        assertThat(Events.take()).containsExactly("stubborn at 1", "stubborn at 1", "stubborn at 2");
        assertThat(warnings.take()).hasSize(2).last().asString().endsWith("This expiration is given up.");
    }

    @Test
    void lastTimeoutHasNoNext() {
        alarms.with(service -> service.createTimer(0, "last"));
        container.awaitIdle();
        alarms.onTimeout(timer ->
                Events.add(catchThrowable(timer::getNextTimeout).getClass().getSimpleName()));
        alarms.with(service -> service.createTimer(0, "last"));
        container.awaitIdle();

        assertThat(Events.take()).endsWith("NoMoreTimeoutsException");
    }

    @Test
    void badArgumentsAreRefused() {
        alarms.with(service -> {
            assertThatIllegalArgumentException().isThrownBy(() -> service.createTimer(-1, null));
            assertThatIllegalArgumentException().isThrownBy(() -> service.createTimer(null, null));
            assertThatIllegalArgumentException().isThrownBy(() -> service.createTimer(1, -1, null));
            return assertThatIllegalArgumentException()
                    .isThrownBy(() -> service.createCalendarTimer(new ScheduleExpression().hour(24)))
                    .withMessageStartingWith("hour = \"24\" is not valid");
        });
    }

    @Test
    void clockGoesBackWithoutRunningAnything() {
        alarms.with(service -> service.createTimer(MINUTE, "kept"));

        container.clock().set(START.minusSeconds(3600));
        advanceMinutes(60);
        assertThat(Events.take()).isEmpty();

        advanceMinutes(1);
        assertThat(Events.take()).containsExactly("kept at 1");
    }

    @Test
    void realClockNeedsNoHand() {
        set("beanpot.clock", "real");

        deployed(Alarms.class).with(service -> service.createTimer(20, "soon"));

        await().until(() -> !Events.peek().isEmpty());
    }

    @Stateless
    public static class Reports {
        @Schedules({
            @Schedule(hour = "12", timezone = "Asia/Tokyo", info = "noon"),
            @Schedule(dayOfWeek = "Wed", timezone = "UTC", info = "weekly", persistent = false)
        })
        @SuppressWarnings("UnusedMethod") // The container calls it.
        private void report(Timer timer) {
            Events.add(timer.getInfo() + ", next " + timer.getNextTimeout().toInstant());
        }
    }

    @Test
    void automaticTimersRunInTheirZonesAndBelongToTheirModule() {
        Alarms neighbour = deployed(Alarms.class, Reports.class);

        container.clock().advance(Duration.ofDays(2));

        assertThat(Events.take())
                .containsExactly(
                        "noon, next 2030-01-09T03:00:00Z",
                        "weekly, next 2030-01-16T00:00:00Z",
                        "noon, next 2030-01-10T03:00:00Z");
        assertThat(neighbour.with(TimerService::getTimers)).isEmpty();
        assertThat(neighbour.with(TimerService::getAllTimers)).hasSize(2);
    }
}
