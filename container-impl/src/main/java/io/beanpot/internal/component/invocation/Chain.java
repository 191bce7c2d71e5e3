package io.beanpot.internal.component.invocation;

import io.beanpot.internal.application.model.BusinessMethod;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.View;
import jakarta.ejb.TransactionAttributeType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps for one method or callback of one bean, and what is the same in each of its calls. */
public final class Chain {
    final EnterpriseBean bean;
    final CallPhase phase;
    final @Nullable View view;
    final @Nullable BusinessMethod method;
    final TransactionAttributeType transaction;
    final Step[] steps;

    Chain(
            EnterpriseBean bean,
            CallPhase phase,
            @Nullable View view,
            @Nullable BusinessMethod method,
            TransactionAttributeType transaction,
            List<Step> steps) {
        this.bean = bean;
        this.phase = phase;
        this.view = view;
        this.method = method;
        this.transaction = transaction;
        this.steps = steps.toArray(Step[]::new);
    }

    /** A call that obtains its instance on the way. */
    public Invocation call(InstanceSource target, @Nullable Object[] arguments) {
        return new Invocation(this, target, arguments);
    }

    /** A callback on an instance that the caller holds already. */
    public Invocation callback(InstanceSource target, BeanInstance instance, @Nullable Object... arguments) {
        Invocation call = call(target, arguments);
        call.instance = instance;
        return call;
    }

    @Override
    public String toString() {
        return method == null
                ? phase.description + " of " + bean.name()
                : bean.name() + "." + method.implementation().getName();
    }
}
