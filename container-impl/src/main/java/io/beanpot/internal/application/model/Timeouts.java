package io.beanpot.internal.application.model;

import jakarta.ejb.ScheduleExpression;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A bean's time-out method and its automatic timers.
 *
 * @param callback the method for the timers that the bean creates itself
 */
public record Timeouts(Optional<BusinessMethod> callback, List<AutomaticTimer> automatic) {

    /** A timer that the container creates. */
    public record AutomaticTimer(
            BusinessMethod method, ScheduleExpression schedule, Optional<String> info, boolean persistent) {}

    public Stream<BusinessMethod> methods() {
        return Stream.concat(callback.stream(), automatic.stream().map(AutomaticTimer::method))
                .distinct();
    }
}
