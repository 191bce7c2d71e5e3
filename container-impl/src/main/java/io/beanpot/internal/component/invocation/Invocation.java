package io.beanpot.internal.component.invocation;

import static java.util.Objects.requireNonNull;

import io.beanpot.Task;
import io.beanpot.internal.application.model.BusinessMethod;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.View;
import io.beanpot.internal.security.Caller;
import jakarta.ejb.Timer;
import jakarta.ejb.TransactionAttributeType;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One call on its way through a chain. */
public final class Invocation {

    /** How far a call got, and how it ended. */
    public enum Outcome {
        NOT_RUN,
        RETURNED,
        APPLICATION_EXCEPTION,
        SYSTEM_EXCEPTION
    }

    private final Chain chain;
    private final InstanceSource target;
    private int next;
    private @Nullable Map<String, Object> contextData;

    @Nullable
    Object[] arguments;

    @Nullable
    BeanInstance instance;

    /** The call within which this one was made. */
    @Nullable
    Invocation outer;

    @Nullable
    Timer timer;

    TimeoutClaim claim = TimeoutClaim.NONE;
    Caller caller = Caller.ANONYMOUS;
    Outcome outcome = Outcome.NOT_RUN;
    boolean rolledBack;
    volatile boolean cancelRequested;

    Invocation(Chain chain, InstanceSource target, @Nullable Object[] arguments) {
        this.chain = chain;
        this.target = target;
        this.arguments = arguments;
    }

    /** Runs the steps that remain. */
    public @Nullable Object proceed() throws Exception {
        return chain.steps[next++].apply(this);
    }

    /** The steps that remain, as a task to run inside a namespace, a request or the like. */
    Task<@Nullable Object, Exception> rest() {
        return through(Invocation::proceed);
    }

    @SuppressWarnings("NullAway") // On Java 17 it cannot read the nullness of a type argument.
    Task<@Nullable Object, Exception> through(Step step) {
        return () -> step.apply(this);
    }

    public Invocation causedBy(Timer expired, TimeoutClaim itsClaim) {
        claim = itsClaim;
        timer = expired;
        return this;
    }

    public EnterpriseBean bean() {
        return chain.bean;
    }

    public CallPhase phase() {
        return chain.phase;
    }

    public Optional<View> view() {
        return Optional.ofNullable(chain.view);
    }

    /** The business or time-out method; a callback has none. */
    public BusinessMethod method() {
        return requireNonNull(chain.method);
    }

    public TransactionAttributeType transactionAttribute() {
        return chain.transaction;
    }

    public InstanceSource target() {
        return target;
    }

    public BeanInstance instance() {
        return requireNonNull(instance);
    }

    public Caller caller() {
        return caller;
    }

    public Outcome outcome() {
        return outcome;
    }

    /** Whether the container began a transaction for this call, and it is not known to have committed. */
    public boolean wasRolledBack() {
        return rolledBack;
    }

    public boolean wasCancelRequested() {
        return cancelRequested;
    }

    public Map<String, Object> contextData() {
        if (contextData == null) {
            contextData = new HashMap<>();
        }
        return contextData;
    }

    @Override
    public String toString() {
        return chain.toString();
    }
}
