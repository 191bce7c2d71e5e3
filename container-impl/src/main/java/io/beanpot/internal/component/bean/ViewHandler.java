package io.beanpot.internal.component.bean;

import io.beanpot.internal.application.model.View;
import io.beanpot.internal.application.model.ViewKind;
import io.beanpot.internal.component.invocation.Chain;
import io.beanpot.internal.component.invocation.ViewExceptions;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import io.beanpot.internal.support.serial.ContainerObject;
import jakarta.ejb.EJBException;
import jakarta.ejb.EJBLocalObject;
import jakarta.ejb.EJBObject;
import jakarta.ejb.RemoveException;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Handles the calls of a bean's proxy, and sends each down its method's chain. There is one per session object and view. */
final class ViewHandler implements InvocationHandler, ContainerObject, Serializable {
    private static final long serialVersionUID = 1L;

    private final transient DeployedBean bean;
    private final transient SessionObject session;
    private final transient View view;
    private final transient Map<Method, Chain> chains;

    private final boolean replaceable;

    ViewHandler(SessionObject session, View view, boolean replaceable) {
        this.bean = session.bean();
        this.session = session;
        this.view = view;
        this.chains = bean.chainsOf(view);
        this.replaceable = replaceable;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws Exception {
        Chain chain = chains.get(method);
        if (chain != null) {
            bean.container().checkOpen(bean.model());
            if (replaceable && bean.point().isReplaced()) {
                var diverted = bean.point().divert(method, Proxies.arguments(arguments));
                if (diverted.isPresent()) {
                    return diverted.get().call();
                }
            }
            return chain.call(session.instances(), Proxies.arguments(arguments)).proceed();
        } else if (Members.isObjectMethod(method)) {
            return Proxies.answerObjectMethod(this, method, arguments);
        } else if (view.kind() == ViewKind.NO_INTERFACE) {
            throw new EJBException(Problems.placeOf(method)
                    + " is not public, so it is no business method and cannot be called through a reference");
        }
        try {
            bean.authorize(method);
            return componentMethod(proxy, method, Proxies.arguments(arguments));
        } catch (EJBException e) {
            throw ViewExceptions.translate(view, e);
        }
    }

    /** The methods of {@link EJBObject} and {@link EJBLocalObject}. */
    private @Nullable Object componentMethod(Object proxy, Method method, @Nullable Object[] arguments)
            throws RemoveException {
        return switch (method.getName()) {
            case "getEJBHome", "getEJBLocalHome" -> bean.home(view.kind()).orElseThrow();
            case "isIdentical" -> proxy.equals(arguments[0]);
            case "getHandle" -> new ObjectHandle((EJBObject) proxy);
            case "remove" -> {
                if (session.instances() instanceof StatefulSession stateful) {
                    stateful.remove();
                }
                yield null;
            }
            default -> throw new EJBException(bean.model() + " is a session bean, and has no primary key");
        };
    }

    @Override
    public String toString() {
        return "Reference to " + bean.model() + " as " + view.type().getName();
    }

    private Object writeReplace() {
        return bean.namespace().pointerTo(this);
    }

    private record ObjectHandle(EJBObject object) implements jakarta.ejb.Handle {
        @Override
        public EJBObject getEJBObject() {
            return object;
        }
    }
}
