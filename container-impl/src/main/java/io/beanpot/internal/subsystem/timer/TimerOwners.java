package io.beanpot.internal.subsystem.timer;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.BusinessMethod;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.Timeouts.AutomaticTimer;
import io.beanpot.internal.support.problem.Problems;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The methods that an application has for stored timers, by the names under which the tables know them. A bean's own name
 * stands for its time-out method. That of its module is left out, as it often has a version in it.
 */
final class TimerOwners {
    private static final String SEPARATOR = "#";

    /** @param automatic present where the name is also the id of that one timer */
    record Owner(String name, EnterpriseBean bean, BusinessMethod method, Optional<AutomaticTimer> automatic) {}

    private final Map<String, Owner> byName = new LinkedHashMap<>();
    private final Set<String> beanNames;

    TimerOwners(Application application, Problems problems) {
        this.beanNames = application.beans().stream().map(EnterpriseBean::name).collect(Collectors.toSet());
        Map<String, EnterpriseBean> withTimers = new HashMap<>();
        for (EnterpriseBean bean : application.beans()) {
            if (bean.timeouts().methods().findAny().isPresent() && withTimers.putIfAbsent(bean.name(), bean) != null) {
                problems.add(
                        bean.beanClass(),
                        "a timer store knows a bean by its name, and another bean with timers is named " + bean.name()
                                + " too. Give one of them another name.");
            }
            bean.timeouts()
                    .callback()
                    .ifPresent(
                            method -> byName.put(bean.name(), new Owner(bean.name(), bean, method, Optional.empty())));
            bean.timeouts().automatic().stream()
                    .filter(AutomaticTimer::persistent)
                    .forEach(timer -> add(bean, timer));
        }
    }

    Set<String> names() {
        return byName.keySet();
    }

    Optional<Owner> named(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    List<Owner> of(Predicate<EnterpriseBean> beans) {
        return byName.values().stream()
                .filter(owner -> beans.test(owner.bean()))
                .toList();
    }

    /** Whether a name is that of a schedule which a deployed bean has since changed or lost. */
    boolean isFormerSchedule(String name) {
        return name.contains(SEPARATOR) && !byName.containsKey(name) && beanNames.contains(beanOf(name));
    }

    boolean hasBeanOf(String name) {
        return beanNames.contains(beanOf(name));
    }

    static String beanOf(String name) {
        return name.replaceFirst("(?s)" + SEPARATOR + ".*", "");
    }

    /** The name changes with the schedule and the info. Equal schedules of one method are counted. */
    private void add(EnterpriseBean bean, AutomaticTimer timer) {
        String content = RecurrenceText.of(timer.schedule())
                + timer.info().map(info -> ";info=" + info).orElse("");
        String stem = String.join(
                SEPARATOR,
                bean.name(),
                timer.method().implementation().getName(),
                UUID.nameUUIDFromBytes(content.getBytes(UTF_8)).toString());
        String name = stem;
        for (int count = 2; byName.containsKey(name); count++) {
            name = stem + SEPARATOR + count;
        }
        byName.put(name, new Owner(name, bean, timer.method(), Optional.of(timer)));
    }
}
