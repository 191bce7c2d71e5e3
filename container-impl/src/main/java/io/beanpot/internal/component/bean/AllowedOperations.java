package io.beanpot.internal.component.bean;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.component.invocation.CallPhase;
import io.beanpot.internal.component.invocation.CallStack;
import io.beanpot.internal.component.invocation.Invocation;
import java.util.function.Predicate;

/** What a bean may ask of the container, and when: Enterprise Beans 4.0, 4.6.1, 4.7.2, 4.8.6 and 5.5.1. */
record AllowedOperations(CallStack calls) {

    /** The bean's innermost call on this thread, if the operation is allowed in it. */
    Invocation check(EnterpriseBean bean, String operation, Predicate<Invocation> allowed) {
        Invocation call = calls.find(candidate -> candidate.bean().equals(bean))
                .orElseThrow(() -> new IllegalStateException(
                        operation + " is only allowed while " + bean + " is in a call on this thread"));
        if (!allowed.test(call)) {
            throw refusal(operation, call);
        }
        return call;
    }

    /** Code outside any bean, such as a test that was handed a timer, may always use it. */
    void checkTimerAccess() {
        Invocation call = calls.current();
        if (call != null && !mayUseTimers(call)) {
            throw refusal("Using timers", call);
        }
    }

    static boolean isInjected(Invocation call) {
        return call.phase() != CallPhase.INJECTION;
    }

    static boolean hasCaller(Invocation call) {
        return isInjected(call)
                && (call.phase() != CallPhase.LIFECYCLE || call.bean().kind() instanceof BeanKind.Stateful);
    }

    /** Under {@code SUPPORTS} a bean cannot count on a transaction, so it may not ask (8.6.3.8). */
    static boolean hasContainerTransaction(Invocation call) {
        return !call.bean().managesTransactions()
                && call.phase() != CallPhase.AFTER_COMPLETION
                && switch (call.transactionAttribute()) {
                    case REQUIRED, REQUIRES_NEW, MANDATORY -> true;
                    case SUPPORTS, NOT_SUPPORTED, NEVER -> false;
                };
    }

    private static boolean mayUseTimers(Invocation call) {
        return switch (call.phase()) {
            case BUSINESS, TIMEOUT, SYNCHRONIZATION -> true;
            case LIFECYCLE -> call.bean().kind() instanceof BeanKind.Singleton;
            case INJECTION, AFTER_COMPLETION -> false;
        };
    }

    private static IllegalStateException refusal(String operation, Invocation call) {
        String transaction = call.bean().managesTransactions()
                ? "bean-managed transactions"
                : "transaction attribute " + call.transactionAttribute();
        return new IllegalStateException(operation + " is not allowed in " + call + " (" + transaction + ")");
    }
}
