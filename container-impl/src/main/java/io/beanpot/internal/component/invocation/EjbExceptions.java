package io.beanpot.internal.component.invocation;

import io.beanpot.internal.application.model.ApplicationExceptions.Verdict;
import io.beanpot.internal.component.invocation.Invocation.Outcome;
import jakarta.ejb.EJBException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Decides which exception a client gets when a bean throws: Enterprise Beans 4.0, 9.3. */
public final class EjbExceptions {
    private static final System.Logger LOG = System.getLogger(EjbExceptions.class.getName());

    private EjbExceptions() {}

    /** Sets a cause that the constructors of {@link EJBException} would not take, as it may be an {@link Error}. */
    public static <E extends EJBException> E because(E exception, @Nullable Throwable cause) {
        exception.initCause(cause);
        return exception;
    }

    /** A system exception as it reaches a client. */
    public static EJBException wrap(Invocation call, Throwable thrown) {
        return thrown instanceof EJBException own ? own : because(new EJBException(describe(call, thrown)), thrown);
    }

    /** Notes on the call what kind of exception ended it. */
    static Verdict judge(Invocation call, Throwable thrown, Function<Throwable, Verdict> verdicts) {
        Verdict verdict = verdicts.apply(thrown);
        call.outcome = verdict == Verdict.SYSTEM ? Outcome.SYSTEM_EXCEPTION : Outcome.APPLICATION_EXCEPTION;
        if (verdict == Verdict.SYSTEM) {
            // Not louder, since the caller gets it too. Where there is no caller, whoever made the call warns.
            LOG.log(System.Logger.Level.DEBUG, () -> describe(call, thrown), thrown);
        }
        return verdict;
    }

    static Exception forClient(Invocation call, Throwable thrown) {
        return call.outcome == Outcome.SYSTEM_EXCEPTION ? wrap(call, thrown) : (Exception) thrown;
    }

    static String describe(Invocation call, Throwable thrown) {
        return call + " threw " + thrown;
    }
}
