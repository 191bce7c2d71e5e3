package io.beanpot.internal.core.transaction;

import static javax.transaction.xa.XAException.XA_HEURCOM;
import static javax.transaction.xa.XAException.XA_HEURHAZ;
import static javax.transaction.xa.XAException.XA_HEURMIX;
import static javax.transaction.xa.XAException.XA_HEURRB;
import static javax.transaction.xa.XAException.XA_RBBASE;
import static javax.transaction.xa.XAException.XA_RBEND;

import com.arjuna.ats.jta.utils.XAHelper;
import io.beanpot.internal.support.problem.Causes;
import javax.transaction.xa.XAException;

/** What the error codes of the XA specification say about a branch. */
public final class XaCodes {
    private XaCodes() {}

    /** A failure with this code, which has the message of its cause. */
    public static XAException failure(int code, Throwable cause) {
        if (cause instanceof XAException same && same.errorCode == code) {
            return same;
        }
        XAException failure = new XAException(Causes.summary(cause));
        failure.errorCode = code;
        failure.initCause(cause);
        return failure;
    }

    /** Whether it is one of {@code XA_RB*}: the server has rolled the branch back, and forgotten it. */
    public static boolean isRollback(XAException failure) {
        return failure.errorCode >= XA_RBBASE && failure.errorCode <= XA_RBEND;
    }

    /** Whether the server has ended the branch on its own, and remembers that until it is told to forget. */
    public static boolean isHeuristic(XAException failure) {
        return switch (failure.errorCode) {
            case XA_HEURCOM, XA_HEURRB, XA_HEURMIX, XA_HEURHAZ -> true;
            default -> false;
        };
    }

    /** Many drivers give a failure a code and no message. */
    static String describe(Exception failure) {
        return failure instanceof XAException xa
                ? XAHelper.printXAErrorCode(xa).replace("XAException.", "") + ", " + Causes.summary(failure)
                : Causes.summary(failure);
    }
}
