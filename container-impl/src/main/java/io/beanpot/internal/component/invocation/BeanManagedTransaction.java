package io.beanpot.internal.component.invocation;

import io.beanpot.internal.application.model.ApplicationExceptions.Verdict;
import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.component.invocation.Invocation.Outcome;
import io.beanpot.internal.core.transaction.Transactions;
import jakarta.ejb.EJBException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the caller's transaction away from a bean that demarcates its own: Enterprise Beans 4.0, 8.6.1. Only a stateful
 * bean's business method may leave one open, and its next call continues it.
 */
record BeanManagedTransaction(Transactions transactions, Function<Throwable, Verdict> verdicts) implements Step {

    @Override
    public @Nullable Object apply(Invocation call) throws Exception {
        return transactions.outside(call.through(this::run));
    }

    private @Nullable Object run(Invocation call) throws Exception {
        transactions.resume(call.instance().takeOpenTransaction());
        Object result;
        try {
            result = call.proceed();
        } catch (Exception | Error thrown) {
            if (EjbExceptions.judge(call, thrown, verdicts) != Verdict.SYSTEM) {
                settle(call, thrown);
            } else if (transactions.current() != null) {
                transactions.blame(call, thrown);
                transactions.rollback();
            }
            throw EjbExceptions.forClient(call, thrown);
        }
        call.outcome = Outcome.RETURNED;
        settle(call, null);
        return result;
    }

    private void settle(Invocation call, @Nullable Throwable applicationException) {
        if (call.phase() == CallPhase.BUSINESS && call.bean().kind() instanceof BeanKind.Stateful) {
            call.instance().setOpenTransaction(transactions.suspend());
        } else if (transactions.current() != null) {
            call.outcome = Outcome.SYSTEM_EXCEPTION;
            transactions.explain("it was left open");
            transactions.rollback();
            throw EjbExceptions.because(
                    new EJBException(
                            call
                                    + " ended with its transaction still open, so that is rolled back. Commit or roll back before the method ends."),
                    applicationException);
        }
    }
}
