package io.beanpot.internal.application.validate;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.BusinessMethod;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.Home;
import io.beanpot.internal.application.model.View;
import io.beanpot.internal.application.model.ViewKind;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.reflect.Hierarchy;
import jakarta.ejb.EJBHome;
import jakarta.ejb.EJBLocalHome;
import jakarta.ejb.EJBLocalObject;
import jakarta.ejb.EJBObject;
import jakarta.ejb.TransactionAttributeType;
import jakarta.jms.MessageListener;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.rmi.RemoteException;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** What views and their methods must be: Enterprise Beans 4.0, 4.5, 4.9.6 to 4.9.12 and 5.4.12. */
record ViewRules(EnterpriseBean bean, Problems problems) {
    private static final String NOT_FINAL = "must not be final, since the container intercepts calls of it.";

    static void check(EnterpriseBean bean, Problems problems) {
        ViewRules rules = new ViewRules(bean, problems);
        for (View view : bean.views()) {
            rules.checkType(view);
            view.methods().forEach(method -> rules.checkMethod(view, method));
        }
        bean.homes().forEach(rules::checkHome);
    }

    private void checkType(View view) {
        Class<?> type = view.type();
        if (view.kind() != ViewKind.NO_INTERFACE && !type.isInterface()) {
            problems.add(
                    bean.beanClass(),
                    "its view " + type.getName() + " is no interface. For the class itself, use @LocalBean.");
        }
        switch (view.kind()) {
            case NO_INTERFACE ->
                new Hierarchy(type)
                        .effectiveMethods().stream()
                                .filter(method -> Modifier.isFinal(method.getModifiers())
                                        && !Modifier.isPrivate(method.getModifiers())
                                        && !Modifier.isStatic(method.getModifiers()))
                                .forEach(
                                        method -> problems.tolerate(
                                                method,
                                                NOT_FINAL,
                                                "A call of it through a reference runs on that empty proxy, and never reaches the bean."));
            case LOCAL, REMOTE -> {
                if (EJBObject.class.isAssignableFrom(type) || EJBLocalObject.class.isAssignableFrom(type)) {
                    problems.add(
                            type,
                            "a business interface must not extend EJBObject or EJBLocalObject. Reach it through @LocalHome or @RemoteHome.");
                }
                if (view.kind() == ViewKind.LOCAL
                        && bean.views().stream()
                                .anyMatch(other -> other.kind() == ViewKind.REMOTE && other.type() == type)) {
                    problems.add(
                            bean.beanClass(),
                            type.getName()
                                    + " cannot be both its local and its remote view. Give each its own interface.");
                }
            }
            case LOCAL_COMPONENT -> requireSupertype(type, EJBLocalObject.class);
            case REMOTE_COMPONENT -> requireSupertype(type, EJBObject.class);
            case MESSAGE_LISTENER -> {
                if (type != MessageListener.class) {
                    problems.add(
                            bean.beanClass(),
                            "it listens as " + type.getName()
                                    + ", and resource adapters are not supported. Only jakarta.jms.MessageListener is.");
                }
            }
        }
    }

    private void checkMethod(View view, BusinessMethod method) {
        Method declared = method.declared();
        Method implementation = method.implementation();
        if (!Modifier.isPublic(implementation.getModifiers()) || Modifier.isStatic(implementation.getModifiers())) {
            problems.add(implementation, "a business method must be public and not static.");
        } else if (Modifier.isFinal(implementation.getModifiers()) && view.kind() != ViewKind.NO_INTERFACE) {
            problems.tolerate(implementation, NOT_FINAL, "Calls through an interface work all the same.");
        }
        if (!view.type().isAssignableFrom(bean.beanClass())
                && !declared.getReturnType().isAssignableFrom(implementation.getReturnType())) {
            problems.add(
                    implementation,
                    "must return " + declared.getReturnType().getTypeName() + ", as it does in "
                            + view.type().getName() + ".");
        }
        if (java.rmi.Remote.class.isAssignableFrom(view.type())
                && Stream.of(declared.getExceptionTypes())
                        .noneMatch(type -> type.isAssignableFrom(RemoteException.class))) {
            problems.add(declared, "a method of a java.rmi.Remote interface must declare RemoteException.");
        }
        if (method.asynchronous()) {
            checkAsynchronous(method);
        }
        boolean allowedForListener = method.transaction() == TransactionAttributeType.REQUIRED
                || method.transaction() == TransactionAttributeType.NOT_SUPPORTED;
        if (view.kind() == ViewKind.MESSAGE_LISTENER && !bean.managesTransactions() && !allowedForListener) {
            TransactionRules.reportWithoutCaller(
                    method, "a message listener runs as REQUIRED or NOT_SUPPORTED", problems);
        }
    }

    private void checkAsynchronous(BusinessMethod method) {
        Class<?> result = method.declared().getReturnType();
        if (result != void.class && result != Future.class) {
            problems.add(
                    method.implementation(),
                    "an @Asynchronous method returns void or Future, not " + result.getSimpleName() + ".");
        } else if (result == void.class && Signatures.declaresCheckedException(method.implementation())) {
            problems.tolerate(
                    method.implementation(),
                    "an @Asynchronous method that returns void must not declare checked exceptions, which nobody would get. Return a Future.",
                    "One that is thrown is a background failure.");
        }
    }

    private void checkHome(Home home) {
        requireSupertype(home.type(), home.component().kind().isRemote() ? EJBHome.class : EJBLocalHome.class);
        if (!(bean.kind() instanceof BeanKind.Stateless) && !(bean.kind() instanceof BeanKind.Stateful)) {
            problems.add(bean.beanClass(), "only stateless and stateful beans can have a home interface.");
        }
        for (Method method : home.type().getMethods()) {
            boolean create = bean.kind() instanceof BeanKind.Stateless
                    ? method.getName().equals("create") && method.getParameterCount() == 0
                    : method.getName().startsWith("create");
            if (!method.getDeclaringClass().getPackageName().equals("jakarta.ejb")
                    && (!create || method.getReturnType() != home.component().type())) {
                problems.add(
                        method,
                        "a session bean's home has only create methods, which return "
                                + home.component().type().getName() + "; a stateless bean's has just create().");
            }
        }
    }

    private void requireSupertype(Class<?> type, Class<?> supertype) {
        if (!supertype.isAssignableFrom(type)) {
            problems.add(type, "must extend " + supertype.getName() + ".");
        }
    }
}
