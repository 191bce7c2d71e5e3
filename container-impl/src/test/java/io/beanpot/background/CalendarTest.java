package io.beanpot.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.beanpot.internal.support.calendar.CalendarSchedule;
import jakarta.ejb.ScheduleExpression;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@link CalendarPropertyTest} does not generate: seconds, years, bounds, and bad syntax. */
class CalendarTest {

    private static final Instant NOW = Instant.parse("2030-01-07T09:00:00Z");

    private static ScheduleExpression utc() {
        return new ScheduleExpression().timezone("UTC");
    }

    private static List<String> firstThree(ScheduleExpression expression) {
        CalendarSchedule schedule = new CalendarSchedule(expression);
        return Stream.iterate(schedule.after(NOW), Optional::isPresent, last -> last.flatMap(schedule::after))
                .limit(3)
                .map(instant -> instant.orElseThrow().toString())
                .toList();
    }

    @Test
    void secondsAndYearsCount() {
        assertThat(firstThree(utc().second("30/20")
                        .year("2029, 2032-2040")
                        .month("Feb")
                        .dayOfMonth(29)))
                .containsExactly("2032-02-29T00:00:30Z", "2032-02-29T00:00:50Z", "2036-02-29T00:00:30Z");
    }

    @Test
    void startAndEndAreIncluded() {
        Date start = Date.from(Instant.parse("2030-03-01T00:00:00Z"));
        Date end = Date.from(Instant.parse("2030-03-02T00:00:00Z"));

        assertThat(firstThree(utc().start(start).end(end)))
                .containsExactly("2030-03-01T00:00:00Z", "2030-03-02T00:00:00Z");
    }

    @Test
    void sundayIsSevenToo() {
        assertThat(firstThree(utc().dayOfWeek(7))).startsWith("2030-01-13T00:00:00Z");
    }

    @Test
    void scheduleWithoutAFutureEnds() {
        assertThat(firstThree(utc().month("Feb").dayOfMonth(30))).isEmpty();
        assertThat(firstThree(utc().year(2020))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "60", "-1", "1,", "1,*", "*/", "1/2,3", "1-2-3", "a", "1.5"})
    void badSyntaxNamesTheAttribute(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> firstThree(utc().minute(text)))
                .withMessageStartingWith("minute = \"" + text + "\" is not valid.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "32", "-8", "6th Mon", "Mon", "*/2", "Last,"})
    void badDayNamesTheAttribute(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> firstThree(utc().dayOfMonth(text)))
                .withMessageStartingWith("dayOfMonth = \"" + text + "\" is not valid.");
    }
}
