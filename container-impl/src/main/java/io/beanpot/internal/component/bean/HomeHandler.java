package io.beanpot.internal.component.bean;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.Home;
import io.beanpot.internal.component.invocation.Chain;
import io.beanpot.internal.component.invocation.Chains;
import io.beanpot.internal.component.invocation.PassByValue;
import io.beanpot.internal.component.invocation.ViewExceptions;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.serial.ContainerObject;
import jakarta.ejb.EJBException;
import jakarta.ejb.EJBHome;
import jakarta.ejb.EJBMetaData;
import jakarta.ejb.HomeHandle;
import jakarta.ejb.RemoveException;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.rmi.RemoteException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Handles the calls of an Enterprise Beans 2 home proxy: Enterprise Beans 4.0, 3.6. */
final class HomeHandler implements InvocationHandler, ContainerObject, Serializable {
    private static final long serialVersionUID = 1L;

    private final transient DeployedBean bean;
    private final transient Home home;
    private final transient Map<Method, Chain> initializers = new HashMap<>();

    HomeHandler(DeployedBean bean, Home home, Chains chains) {
        this.bean = bean;
        this.home = home;
        home.initializers().forEach((create, initializer) -> initializers.put(create, chains.initializer(initializer)));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] given) throws Exception {
        @Nullable Object[] arguments = Proxies.arguments(given);
        try {
            bean.authorize(method);
            return switch (method.getName()) {
                case "equals", "hashCode", "toString" -> Proxies.answerObjectMethod(this, method, arguments);
                case "getEJBMetaData", "getHomeHandle" ->
                    new Description(
                            (EJBHome) proxy,
                            home.type(),
                            home.component().type(),
                            bean.model().kind() instanceof BeanKind.Stateless);
                case "remove" -> remove(method, arguments[0]);
                default -> create(method, arguments);
            };
        } catch (EJBException e) {
            throw ViewExceptions.translate(home.component(), e);
        }
    }

    private Object create(Method method, @Nullable Object[] arguments) throws Exception {
        bean.container().checkOpen(bean.model());
        SessionObject session = bean.session();
        if (session.instances() instanceof StatefulSession stateful) {
            boolean remote = home.component().kind().isRemote();
            stateful.initialize(
                    requireNonNull(initializers.get(method)),
                    remote ? PassByValue.copyArguments(arguments, Problems.placeOf(method)) : arguments);
        }
        return session.reference(home.component().type());
    }

    private @Nullable Object remove(Method method, @Nullable Object target) throws RemoteException, RemoveException {
        if (method.getParameterTypes()[0] != jakarta.ejb.Handle.class
                || !(target instanceof jakarta.ejb.Handle handle)) {
            throw new RemoveException(bean.model() + " is a session bean, and has no primary key to be removed by");
        }
        handle.getEJBObject().remove();
        return null;
    }

    @Override
    public String toString() {
        return "Home of " + bean.model();
    }

    private Object writeReplace() {
        return bean.namespace().pointerTo(this);
    }

    private record Description(EJBHome home, Class<?> homeType, Class<?> componentType, boolean stateless)
            implements EJBMetaData, HomeHandle {
        @Override
        public EJBHome getEJBHome() {
            return home;
        }

        @Override
        public Class<?> getHomeInterfaceClass() {
            return homeType;
        }

        @Override
        public Class<?> getRemoteInterfaceClass() {
            return componentType;
        }

        @Override
        public Class<?> getPrimaryKeyClass() {
            throw new EJBException("A session bean has no primary key");
        }

        @Override
        public boolean isSession() {
            return true;
        }

        @Override
        public boolean isStatelessSession() {
            return stateless;
        }
    }
}
