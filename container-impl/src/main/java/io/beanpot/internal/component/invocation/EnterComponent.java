package io.beanpot.internal.component.invocation;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.security.Callers;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.security.Caller;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The step that gives the thread the bean's JNDI names, its identity, and its right to {@code UserTransaction}. */
record EnterComponent(Namespace namespace, CallStack calls, Transactions transactions, Callers callers)
        implements Step {

    @Override
    public @Nullable Object apply(Invocation call) throws Exception {
        call.outer = calls.current();
        calls.set(call);
        try {
            return namespace.enter(
                    () -> transactions.userTransaction().allowing(mayDemarcate(call), call.through(this::identify)));
        } finally {
            calls.set(call.outer);
        }
    }

    private @Nullable Object identify(Invocation call) throws Exception {
        Callers.Identity outer = callers.current();
        call.caller = outer.outgoing();
        Optional<String> runAs = call.bean().roles().runAs();
        if (runAs.isEmpty() && Objects.equals(outer.incoming(), call.caller)) {
            return call.proceed();
        }
        Caller outgoing = runAs.map(role -> Caller.of(role, Set.of(role))).orElse(call.caller);
        return callers.with(new Callers.Identity(call.caller, outgoing), call.rest());
    }

    /** The tables of allowed operations: Enterprise Beans 4.0, 4.6.1, 4.7.2, 4.8.6 and 5.5.1. */
    private static boolean mayDemarcate(Invocation call) {
        BeanKind kind = call.bean().kind();
        return call.bean().managesTransactions()
                && call.phase() != CallPhase.INJECTION
                && (call.phase() != CallPhase.LIFECYCLE
                        || kind instanceof BeanKind.Singleton
                        || kind instanceof BeanKind.Stateful);
    }
}
