package io.beanpot.internal.component.invocation;

import io.beanpot.Trace;
import io.beanpot.internal.application.model.ApplicationExceptions.Verdict;
import io.beanpot.internal.application.model.BusinessMethod;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.View;
import io.beanpot.internal.component.cdi.CdiComponent;
import io.beanpot.internal.component.cdi.RequestScope;
import io.beanpot.internal.core.monitor.Tracer;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.security.Callers;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.core.work.WorkerPool;
import io.beanpot.internal.support.reflect.Members;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.inject.spi.InterceptionType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Puts the chains of one bean together. The order of the steps is here and nowhere else. */
public final class Chains {
    private final EnterpriseBean bean;
    private final Services services;
    private final InterceptorChains interceptors;
    private final Step enterComponent;
    private final Step enterRequest;

    /** The services that the steps of all beans use. */
    public record Services(
            CallStack calls, Transactions transactions, Callers callers, WorkerPool workers, Tracer tracer) {}

    public Chains(
            EnterpriseBean bean,
            CdiComponent<?> component,
            Namespace namespace,
            RequestScope requests,
            Services services) {
        this.bean = bean;
        this.services = services;
        this.interceptors = new InterceptorChains(bean, component);
        this.enterComponent =
                new EnterComponent(namespace, services.calls(), services.transactions(), services.callers());
        this.enterRequest = call -> requests.within(call.rest());
    }

    public Chain business(View view, BusinessMethod method) {
        List<Step> steps = new ArrayList<>();
        if (view.kind().isRemote()) {
            steps.add(PassByValue::arguments);
        }
        if (method.asynchronous()) {
            steps.add(new AsynchronousCall(services.workers(), services.callers()));
        }
        steps.addAll(tracing());
        ViewExceptions.of(view).ifPresent(steps::add);
        if (view.kind().isRemote()) {
            steps.add(PassByValue::outcome);
        }
        if (method.asynchronous()) {
            steps.add(AsynchronousCall::awaitResult);
        }
        if (!method.permission().unchecked()) {
            steps.add(new Authorization(method.permission(), services.callers()));
        }
        steps.addAll(core(method, verdicts(method.declared())));
        steps.add(interceptors.around(InterceptionType.AROUND_INVOKE, method));
        return new Chain(bean, CallPhase.BUSINESS, view, method, method.transaction(), steps);
    }

    public Chain timeout(BusinessMethod method) {
        List<Step> steps = new ArrayList<>(tracing());
        steps.addAll(core(method, thrown -> Verdict.SYSTEM));
        steps.add(Chains::claimTimeout);
        steps.add(interceptors.around(InterceptionType.AROUND_TIMEOUT, method));
        return new Chain(bean, CallPhase.TIMEOUT, null, method, method.transaction(), steps);
    }

    /** Creates the interceptors and the bean, and injects them. */
    public Chain construction() {
        Step withoutTransaction = call -> services.transactions().outside(call.rest());
        return callback(
                CallPhase.INJECTION,
                TransactionAttributeType.NOT_SUPPORTED,
                withoutTransaction,
                interceptors.construction());
    }

    public Chain lifecycle(InterceptionType event) {
        // Where nothing runs, a transaction would only take a fault that was staged for the call.
        TransactionAttributeType attribute = interceptors.hasAny(event)
                ? bean.lifecycle(event).transaction()
                : TransactionAttributeType.NOT_SUPPORTED;
        return callback(
                CallPhase.LIFECYCLE,
                attribute,
                transaction(attribute, thrown -> Verdict.SYSTEM),
                interceptors.lifecycle(event));
    }

    /** For the method that a stateful bean's home runs on {@code create}. */
    public Chain initializer(Method method) {
        TransactionAttributeType attribute = TransactionAttributeType.NOT_SUPPORTED;
        return callback(CallPhase.LIFECYCLE, attribute, transaction(attribute, verdicts(method)), plainCall(method));
    }

    /** For a session synchronization callback, which runs in the transaction as it finds it. */
    public Chain synchronization(CallPhase phase, Method method) {
        return callback(phase, TransactionAttributeType.MANDATORY, Invocation::proceed, plainCall(method));
    }

    public BeanInstance newEmptyInstance() {
        return interceptors.newEmptyInstance();
    }

    private List<Step> tracing() {
        Tracer tracer = services.tracer();
        return tracer.isOn() ? List.of(call -> tracer.record(Trace.Kind.CALL, call, call.rest())) : List.of();
    }

    /** The instance is held outside the transaction, so that no other call sees it before the commit. */
    private List<Step> core(BusinessMethod method, Function<Throwable, Verdict> verdicts) {
        return List.of(
                enterComponent,
                enterRequest,
                Chains::holdInstance,
                transaction(method.transaction(), verdicts),
                Chains::joinTransaction);
    }

    private Chain callback(CallPhase phase, TransactionAttributeType attribute, Step transaction, Step last) {
        return new Chain(bean, phase, null, null, attribute, List.of(enterComponent, enterRequest, transaction, last));
    }

    private Step transaction(TransactionAttributeType attribute, Function<Throwable, Verdict> verdicts) {
        return bean.managesTransactions()
                ? new BeanManagedTransaction(services.transactions(), verdicts)
                : new ContainerManagedTransaction(services.transactions(), attribute, verdicts);
    }

    private Function<Throwable, Verdict> verdicts(Method method) {
        return thrown -> bean.applicationExceptions().judge(thrown, method);
    }

    private static Step plainCall(Method method) {
        Method callable = Members.accessible(method);
        return call -> Members.invoke(callable, call.instance().bean(), call.arguments);
    }

    private static @Nullable Object holdInstance(Invocation call) throws Exception {
        call.instance = call.target().acquire(call);
        try {
            return call.proceed();
        } finally {
            call.target().release(call);
        }
    }

    private static @Nullable Object joinTransaction(Invocation call) throws Exception {
        call.target().join(call);
        return call.proceed();
    }

    private static @Nullable Object claimTimeout(Invocation call) throws Exception {
        call.claim.around(call.rest());
        return null;
    }
}
