package io.beanpot.internal.component.invocation;

import io.beanpot.internal.application.model.ApplicationExceptions.Verdict;
import io.beanpot.internal.component.invocation.Invocation.Outcome;
import io.beanpot.internal.core.transaction.CommitFailure;
import io.beanpot.internal.core.transaction.Transactions;
import jakarta.ejb.EJBException;
import jakarta.ejb.EJBTransactionRequiredException;
import jakarta.ejb.EJBTransactionRolledbackException;
import jakarta.ejb.TransactionAttributeType;
import jakarta.transaction.Transaction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a call in a transaction of its own, in its caller's or in none, and treats its exceptions accordingly:
 * Enterprise Beans 4.0, 8.6.3 and 9.3.
 */
record ContainerManagedTransaction(
        Transactions transactions, TransactionAttributeType attribute, Function<Throwable, Verdict> verdicts)
        implements Step {

    @Override
    public @Nullable Object apply(Invocation call) throws Exception {
        Transaction callers = transactions.current();
        if (callers != null && transactions.hasJustEnded(callers)) {
            return transactions.outside(call.through(this));
        } else if (callers == null) {
            return switch (attribute) {
                case REQUIRED, REQUIRES_NEW -> inOwn(call);
                case SUPPORTS, NOT_SUPPORTED, NEVER -> inNone(call);
                case MANDATORY ->
                    throw new EJBTransactionRequiredException(call + " is MANDATORY, and its caller has no transaction."
                            + " In a test, use @Transactional or container.inTransaction.");
            };
        }
        return switch (attribute) {
            case REQUIRED, SUPPORTS, MANDATORY -> inCallers(call);
            case REQUIRES_NEW -> transactions.outside(call.through(this::inOwn));
            case NOT_SUPPORTED -> transactions.outside(call.through(this::inNone));
            case NEVER -> throw new EJBException(call + " is NEVER, and its caller has a transaction");
        };
    }

    private @Nullable Object inOwn(Invocation call) throws Exception {
        transactions.begin();
        Object result;
        try {
            result = call.proceed();
        } catch (Exception | Error thrown) {
            Verdict verdict = EjbExceptions.judge(call, thrown, verdicts);
            if (verdict == Verdict.APPLICATION && !transactions.isDoomed()) {
                complete(call, thrown);
            } else {
                call.rolledBack = true;
                transactions.blame(call, thrown);
                transactions.rollback();
            }
            throw EjbExceptions.forClient(call, thrown);
        }
        call.outcome = Outcome.RETURNED;
        complete(call, null);
        return result;
    }

    private @Nullable Object inCallers(Invocation call) throws Exception {
        try {
            Object result = call.proceed();
            call.outcome = Outcome.RETURNED;
            return result;
        } catch (Exception | Error thrown) {
            Verdict verdict = EjbExceptions.judge(call, thrown, verdicts);
            if (verdict != Verdict.APPLICATION) {
                transactions.blame(call, thrown);
                transactions.setRollbackOnly();
            }
            throw verdict != Verdict.SYSTEM || thrown instanceof EJBTransactionRolledbackException
                    ? (Exception) thrown
                    : EjbExceptions.because(
                            new EJBTransactionRolledbackException(EjbExceptions.describe(call, thrown)), thrown);
        }
    }

    private @Nullable Object inNone(Invocation call) throws Exception {
        try {
            Object result = call.proceed();

            call.outcome = Outcome.RETURNED;
            return result;
        } catch (Exception | Error thrown) {
            EjbExceptions.judge(call, thrown, verdicts);

            throw EjbExceptions.forClient(call, thrown);
        }
    }

    private void complete(Invocation call, @Nullable Throwable applicationException) {
        try {
            call.rolledBack = !transactions.complete();
        } catch (CommitFailure failure) {
            call.rolledBack = true;
            if (applicationException != null && failure.followsCaughtError()) {
                applicationException.addSuppressed(failure); // The bean tells of the error in its own words.
                return;
            }
            String message = call + ": " + failure.getMessage();
            EJBException reported = EjbExceptions.because(
                    failure.isRolledBack() ? new EJBTransactionRolledbackException(message) : new EJBException(message),
                    failure.getCause());
            if (applicationException != null) {
                reported.addSuppressed(applicationException);
            }
            throw reported;
        }
    }
}
