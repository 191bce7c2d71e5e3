package io.beanpot.internal.subsystem.messaging;

import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import io.beanpot.internal.support.serial.ContainerObject;
import jakarta.jms.Connection;
import jakarta.jms.XAJMSContext;
import jakarta.jms.XAQueueConnection;
import jakarta.jms.XAQueueSession;
import jakarta.jms.XATopicConnection;
import jakarta.jms.XATopicSession;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * The XA interfaces of connections, sessions and contexts. Each is the ordinary object, which joins the current transaction
 * by itself, so an application that also enlists its {@code XAResource} changes nothing.
 */
final class XaViews {
    private XaViews() {}

    static <T extends jakarta.jms.XAConnection> T of(Connection connection, Class<T> type) {
        return type.cast(view(connection, XAQueueConnection.class, XATopicConnection.class));
    }

    static XAJMSContext of(ContainerJmsContext context) {
        return (XAJMSContext) view(context, XAJMSContext.class);
    }

    private static Object view(Object plain, Class<?>... types) {
        return java.lang.reflect.Proxy.newProxyInstance(Connection.class.getClassLoader(), types, new Handler(plain));
    }

    private record Handler(Object plain) implements InvocationHandler, ContainerObject {
        @Override
        public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
                throws Exception {
            return switch (method.getName()) {
                case "equals", "hashCode", "toString" -> Proxies.answerObjectMethod(this, method, arguments);
                case "createXASession", "createXAQueueSession", "createXATopicSession" ->
                    view(((Connection) plain).createSession(), XAQueueSession.class, XATopicSession.class);
                case "getSession", "getQueueSession", "getTopicSession", "getContext" -> plain;
                case "getXAResource" ->
                    (plain instanceof ContainerJmsContext context ? context.session() : (EnlistingSession) plain)
                            .participant();
                default -> Members.invoke(plainVersionOf(method), plain, Proxies.arguments(arguments));
            };
        }

        /** The XA interfaces declare a few of the ordinary methods again. */
        private Method plainVersionOf(Method method) throws NoSuchMethodException {
            return method.getDeclaringClass().isInstance(plain)
                    ? method
                    : Members.accessible(plain.getClass().getMethod(method.getName(), method.getParameterTypes()));
        }

        @Override
        public String toString() {
            return plain.toString();
        }
    }
}
