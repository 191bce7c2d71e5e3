package io.beanpot.internal.component.bean;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.Reference;
import io.beanpot.internal.application.model.View;
import io.beanpot.internal.application.model.ViewKind;
import io.beanpot.internal.component.invocation.CallPhase;
import io.beanpot.internal.component.invocation.Invocation;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.support.serial.ContainerObject;
import jakarta.ejb.EJBHome;
import jakarta.ejb.EJBLocalHome;
import jakarta.ejb.EJBLocalObject;
import jakarta.ejb.EJBObject;
import jakarta.ejb.MessageDrivenContext;
import jakarta.ejb.TimerService;
import jakarta.transaction.UserTransaction;
import java.security.Principal;
import java.util.Map;
import java.util.function.Predicate;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;

/** A bean's {@code SessionContext} or {@code MessageDrivenContext}. It answers for the bean's call on this thread. */
final class BeanContext implements OlderSessionContext, MessageDrivenContext, ContainerObject {
    private final DeployedBean bean;
    private final Transactions transactions;

    BeanContext(DeployedBean bean) {
        this.bean = bean;
        this.transactions = bean.container().transactions;
    }

    @Override
    public Principal getCallerPrincipal() {
        return check("getCallerPrincipal", AllowedOperations::hasCaller).caller();
    }

    @Override
    public boolean isCallerInRole(String role) {
        return check("isCallerInRole", AllowedOperations::hasCaller)
                .caller()
                .isInRole(bean.model().roles().links().getOrDefault(role, role));
    }

    @Override
    public UserTransaction getUserTransaction() {
        check(
                "getUserTransaction",
                call -> AllowedOperations.isInjected(call) && call.bean().managesTransactions());
        return transactions.userTransaction();
    }

    @Override
    public void setRollbackOnly() {
        check("setRollbackOnly", AllowedOperations::hasContainerTransaction);
        transactions.setRollbackOnly();
    }

    @Override
    public boolean getRollbackOnly() {
        check("getRollbackOnly", AllowedOperations::hasContainerTransaction);
        return transactions.isDoomed();
    }

    @Override
    public TimerService getTimerService() {
        if (bean.model().kind() instanceof BeanKind.Stateful) {
            throw new IllegalStateException(bean.model() + " is stateful, and has no timer service");
        }
        check("getTimerService", AllowedOperations::isInjected);
        return bean.timerService();
    }

    @Override
    @SuppressWarnings("BanJNDI") // The container's own names, in this JVM.
    public Object lookup(@Nullable String name) {
        if (name == null) {
            throw new IllegalArgumentException("The name to look up is null");
        }
        try {
            return bean.namespace().context().lookup(name.startsWith("java:") ? name : Reference.ENVIRONMENT + name);
        } catch (NamingException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    @Override
    public Map<String, Object> getContextData() {
        return check("getContextData", call -> true).contextData();
    }

    @Override
    public <T> T getBusinessObject(Class<T> type) {
        Invocation call = check("getBusinessObject", AllowedOperations::isInjected);
        if (bean.findView(view -> view.type() == type && view.kind().isBusiness())
                .isEmpty()) {
            throw new IllegalStateException(type + " is no business view of " + bean.model());
        }
        return bean.sessionOf(call).reference(type);
    }

    @Override
    public Class<?> getInvokedBusinessInterface() {
        Predicate<Invocation> throughBusinessView =
                call -> call.view().filter(view -> view.kind().isBusiness()).isPresent();
        Invocation call = check("getInvokedBusinessInterface", throughBusinessView);
        return call.view().orElseThrow().type();
    }

    @Override
    public boolean wasCancelCalled() {
        Predicate<Invocation> cancellable = call -> call.phase() == CallPhase.BUSINESS
                && call.method().asynchronous()
                && call.method().declared().getReturnType() != void.class;
        return check("wasCancelCalled", cancellable).wasCancelRequested();
    }

    @Override
    public EJBHome getEJBHome() {
        return (EJBHome) bean.home(ViewKind.REMOTE_COMPONENT).orElseThrow(() -> lacks("remote home"));
    }

    @Override
    public EJBLocalHome getEJBLocalHome() {
        return (EJBLocalHome) bean.home(ViewKind.LOCAL_COMPONENT).orElseThrow(() -> lacks("local home"));
    }

    @Override
    public EJBObject getEJBObject() {
        return (EJBObject) component("getEJBObject", ViewKind.REMOTE_COMPONENT);
    }

    @Override
    public EJBLocalObject getEJBLocalObject() {
        return (EJBLocalObject) component("getEJBLocalObject", ViewKind.LOCAL_COMPONENT);
    }

    private Object component(String operation, ViewKind kind) {
        View view = bean.findView(candidate -> candidate.kind() == kind)
                .orElseThrow(() -> lacks("such component interface"));
        return bean.sessionOf(check(operation, AllowedOperations::isInjected)).reference(view.type());
    }

    private Invocation check(String operation, Predicate<Invocation> allowed) {
        return bean.container().operations.check(bean.model(), operation, allowed);
    }

    private IllegalStateException lacks(String what) {
        return new IllegalStateException(bean.model() + " has no " + what);
    }
}
