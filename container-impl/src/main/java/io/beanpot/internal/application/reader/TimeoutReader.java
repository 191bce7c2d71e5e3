package io.beanpot.internal.application.reader;

import io.beanpot.internal.application.model.Timeouts;
import io.beanpot.internal.application.model.Timeouts.AutomaticTimer;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.problem.Problem;
import jakarta.ejb.Schedule;
import jakarta.ejb.ScheduleExpression;
import jakarta.ejb.Schedules;
import jakarta.ejb.TimedObject;
import java.lang.reflect.Method;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the time-out method and the automatic timers: Enterprise Beans 4.0, 12.2. */
record TimeoutReader(BeanSource source, BusinessMethodReader methods) {

    Timeouts read() {
        Optional<Method> designated = source.element().has("timeout-method")
                ? Optional.of(named(source.element().child("timeout-method")))
                : source.method("timeout-method", jakarta.ejb.Timeout.class);
        Optional<Method> implemented = source.implementation(TimedObject.class, "ejbTimeout");
        if (designated.isPresent() && implemented.isPresent() && !designated.equals(implemented)) {
            source.problems()
                    .add(
                            designated.get(),
                            "the time-out method of a TimedObject is ejbTimeout. Remove @Timeout or the interface.");
        }
        List<AutomaticTimer> declared = new ArrayList<>();
        source.problems().checkEach(source.element().children("timer"), timer -> declared.add(declared(timer)));
        // A <timer> replaces all the annotations of its method (12.2.2).
        Stream<AutomaticTimer> annotated = source.hierarchy().effectiveMethods().stream()
                .filter(method -> declared.stream()
                        .noneMatch(timer -> timer.method().implementation().equals(method)))
                .flatMap(method ->
                        source.annotations().all(method, Schedule.class, Schedules.class, Schedules::value).stream()
                                .map(schedule -> annotated(method, schedule)));
        return new Timeouts(
                implemented.or(() -> designated).map(methods::readTimeout),
                Stream.concat(annotated, declared.stream()).toList());
    }

    private AutomaticTimer annotated(Method method, Schedule schedule) {
        ScheduleExpression expression = new ScheduleExpression()
                .second(schedule.second())
                .minute(schedule.minute())
                .hour(schedule.hour())
                .dayOfMonth(schedule.dayOfMonth())
                .month(schedule.month())
                .dayOfWeek(schedule.dayOfWeek())
                .year(schedule.year());
        Annotations.given(schedule.timezone()).ifPresent(expression::timezone);
        return new AutomaticTimer(
                methods.readTimeout(method), expression, Annotations.given(schedule.info()), schedule.persistent());
    }

    private AutomaticTimer declared(XmlElement timer) {
        XmlElement schedule = timer.child("schedule");
        ScheduleExpression expression = new ScheduleExpression();
        schedule.text("second").ifPresent(expression::second);
        schedule.text("minute").ifPresent(expression::minute);
        schedule.text("hour").ifPresent(expression::hour);
        schedule.text("day-of-month").ifPresent(expression::dayOfMonth);
        schedule.text("month").ifPresent(expression::month);
        schedule.text("day-of-week").ifPresent(expression::dayOfWeek);
        schedule.text("year").ifPresent(expression::year);
        timer.text("timezone").ifPresent(expression::timezone);
        timer.text("start").ifPresent(text -> expression.start(date(timer.child("start"))));
        timer.text("end").ifPresent(text -> expression.end(date(timer.child("end"))));
        if (!timer.has("timeout-method")) {
            throw new Problem(timer.place(), "<timer> needs a <timeout-method>.");
        }
        return new AutomaticTimer(
                methods.readTimeout(named(timer.child("timeout-method"))),
                expression,
                timer.text("info"),
                timer.flag("persistent").orElse(true));
    }

    /** The parameters matter only where both signatures of a time-out method have the name (12.2.5.3). */
    private Method named(XmlElement element) {
        MethodPattern pattern = new MethodPattern(element);
        List<Method> candidates = source.hierarchy().effectiveMethods().stream()
                .filter(method -> method.getName().equals(pattern.name()))
                .filter(method -> method.getParameterCount() == 0
                        || Arrays.equals(method.getParameterTypes(), new Class<?>[] {jakarta.ejb.Timer.class}))
                .toList();
        return candidates.size() == 1
                ? candidates.get(0)
                : candidates.stream().filter(pattern::matches).findFirst().orElseGet(() -> source.method(element));
    }

    private static Date date(XmlElement element) {
        try {
            return Date.from(DateTimeFormatter.ISO_DATE_TIME
                    .withZone(ZoneId.systemDefault())
                    .parse(element.text(), Instant::from));
        } catch (DateTimeParseException e) {
            throw new Problem(
                    element.place(),
                    "<" + element.name() + "> must be a time such as 2030-01-31T09:00:00, not \"" + element.text()
                            + "\".",
                    e);
        }
    }
}
