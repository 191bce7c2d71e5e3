package io.beanpot.test.internal.harness;

import io.beanpot.internal.entry.testing.ContainerUnderTest;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import io.beanpot.internal.support.serial.ContainerObject;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The replacements of an application that runs for a whole class. Its instances hold on to what they were injected with,
 * so each test gets the first test's mocks, reset, and a {@code @Replace} value sits behind a forwarder.
 */
final class ClassWideMocks implements AutoCloseable {
    private final Map<Field, Object> mocks = new HashMap<>();
    private final Map<Field, Forwarder> forwarders = new HashMap<>();
    private final List<Runnable> resets = new ArrayList<>();
    private final Teardown installed = new Teardown();
    private final ContainerUnderTest underTest;
    private long depth;

    ClassWideMocks(ContainerUnderTest underTest) {
        this.underTest = underTest;
    }

    /** Keeps a field's mock or spy, with what makes it as new. */
    void keep(Field field, Object mock, Consumer<Object> reset) {
        mocks.put(field, mock);
        resets.add(() -> reset.accept(mock));
    }

    Optional<Object> mockOf(Field field) {
        return Optional.ofNullable(mocks.get(field));
    }

    /** What to install for a field's value. No proxy can stand for a final class or one of the JDK's. */
    Object forwarderTo(Field field, Class<?> type, Object value) {
        boolean closed =
                Modifier.isFinal(type.getModifiers()) || type.getModule().isNamed();
        if (type.isSealed() || (closed && !type.isInterface())) {
            return value;
        }
        Forwarder forwarder = new Forwarder(value);
        forwarders.put(field, forwarder);
        return Proxies.create(type, forwarder);
    }

    /** Turns a field's forwarder to another test's value, if it has one. */
    boolean redirect(Field field, Object value) {
        Optional.ofNullable(forwarders.get(field)).ifPresent(forwarder -> forwarder.value = value);
        return forwarders.containsKey(field);
    }

    /** How many of a test's instances, from the outermost, have their replacements here. */
    long depth() {
        return depth;
    }

    /** Lets what is installed now, which comes from so many instances, stay until the close. */
    void hold(long instances) {
        depth = instances;
        installed.then(underTest.replacer().hold());
    }

    /** Drops all stubbing and recorded calls. */
    void reset() {
        resets.forEach(Runnable::run);
        underTest.replacer().automaticMocks().forEach(mock -> MockitoMocks.reset(mock));
    }

    @Override
    public void close() {
        installed.close();
    }

    private static final class Forwarder implements InvocationHandler, ContainerObject {
        private volatile Object value;

        Forwarder(Object value) {
            this.value = value;
        }

        @Override
        public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
                throws Exception {
            return Members.isObjectMethod(method) && !method.getName().equals("toString")
                    ? Proxies.answerObjectMethod(this, method, arguments)
                    : Members.invoke(Members.accessible(method), value, Proxies.arguments(arguments));
        }
    }
}
