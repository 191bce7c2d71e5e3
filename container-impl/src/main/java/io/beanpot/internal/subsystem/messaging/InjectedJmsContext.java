package io.beanpot.internal.subsystem.messaging;

import io.beanpot.internal.component.cdi.RequestScope;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import io.beanpot.internal.support.serial.ContainerObject;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.IllegalStateRuntimeException;
import jakarta.jms.JMSContext;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Handles the calls of an injected {@code JMSContext}. There is one real context per transaction, or else per request:
 * Messaging 3.1, 12.4.
 */
final class InjectedJmsContext implements InvocationHandler, ContainerObject {
    private static final Set<String> FORBIDDEN = Set.of(
            "setClientID",
            "setExceptionListener",
            "setAutoStart",
            "start",
            "stop",
            "acknowledge",
            "commit",
            "rollback",
            "recover",
            "close");

    /** Injection points that agree in these share a context. */
    private record Key(ConnectionFactory factory, int sessionMode) {
        JMSContext open() {
            return factory.createContext(sessionMode);
        }
    }

    private final Key key;
    private final Transactions transactions;
    private final Supplier<RequestScope> requests;

    /** For a test or a main method, which has neither. It is closed when the application stops. */
    private final Lazy<JMSContext> unscoped;

    InjectedJmsContext(
            ConnectionFactory factory,
            int sessionMode,
            Transactions transactions,
            Supplier<RequestScope> requests,
            Teardown atStop) {
        this.key = new Key(factory, sessionMode);
        this.transactions = transactions;
        this.requests = requests;
        this.unscoped = new Lazy<>(() -> {
            atStop.then(this::closeUnscoped);
            return key.open();
        });
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws Exception {
        if (Members.isObjectMethod(method)) {
            return Proxies.answerObjectMethod(this, method, arguments);
        } else if (FORBIDDEN.contains(method.getName())) {
            throw new IllegalStateRuntimeException(
                    method.getName() + " is not allowed on an injected JMSContext, which the container manages");
        }
        JMSContext context = transactions.current() != null
                ? transactions.completions().resource(key, JMSContext.class, key::open, JMSContext::close)
                : requests.get()
                        .resource(key, JMSContext.class, key::open, JMSContext::close)
                        .orElseGet(unscoped);
        return Members.invoke(method, context, Proxies.arguments(arguments));
    }

    @Override
    public String toString() {
        return "Injected JMSContext";
    }

    private void closeUnscoped() {
        unscoped.take().ifPresent(JMSContext::close);
    }
}
