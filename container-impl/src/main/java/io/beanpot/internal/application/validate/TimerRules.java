package io.beanpot.internal.application.validate;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.BusinessMethod;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.Timeouts;
import io.beanpot.internal.support.calendar.CalendarSchedule;
import io.beanpot.internal.support.problem.Problems;
import jakarta.ejb.Timer;
import jakarta.ejb.TransactionAttributeType;
import java.lang.reflect.Method;
import java.util.EnumSet;
import java.util.Set;

/** What time-out methods and schedules must be: Enterprise Beans 4.0, 12.2.5. */
final class TimerRules {
    private static final Set<TransactionAttributeType> ATTRIBUTES = EnumSet.of(
            TransactionAttributeType.REQUIRED,
            TransactionAttributeType.REQUIRES_NEW,
            TransactionAttributeType.NOT_SUPPORTED);

    private TimerRules() {}

    static void check(EnterpriseBean bean, Problems problems) {
        bean.timeouts().methods().forEach(timeout -> check(bean, timeout, problems));
        for (Timeouts.AutomaticTimer timer : bean.timeouts().automatic()) {
            try {
                CalendarSchedule.check(timer.schedule());
            } catch (IllegalArgumentException e) {
                problems.add(timer.method().implementation(), "in its schedule, " + e.getMessage());
            }
        }
    }

    private static void check(EnterpriseBean bean, BusinessMethod timeout, Problems problems) {
        Method method = timeout.implementation();
        if (bean.kind() instanceof BeanKind.Stateful) {
            problems.add(
                    method, "a stateful bean cannot have timers. Move the method to a stateless or singleton bean.");
        }
        if (!(Signatures.takes(method) || Signatures.takes(method, Timer.class))
                || Signatures.isStaticOrFinal(method)) {
            problems.add(
                    method, "a time-out method takes nothing or a jakarta.ejb.Timer, and is neither static nor final.");
        }
        if (method.getReturnType() != void.class) {
            problems.tolerate(method, "a time-out method returns void.", "Its result is dropped.");
        }
        if (Signatures.declaresCheckedException(method)) {
            problems.tolerate(
                    method,
                    "a time-out method must not declare checked exceptions, which nobody would get.",
                    "One that is thrown fails the time-out.");
        }
        if (!bean.managesTransactions() && !ATTRIBUTES.contains(timeout.transaction())) {
            TransactionRules.reportWithoutCaller(
                    timeout, "a time-out method runs as REQUIRED, REQUIRES_NEW or NOT_SUPPORTED", problems);
        }
    }
}
