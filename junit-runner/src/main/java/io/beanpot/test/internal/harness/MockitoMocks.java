package io.beanpot.test.internal.harness;

import io.beanpot.internal.support.reflect.Members;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mockito.AdditionalAnswers;
import org.mockito.MockSettings;
import org.mockito.Mockito;
import org.mockito.MockitoAnnotations;

/** All use of Mockito, in a class that is only loaded where a test has it. */
final class MockitoMocks {
    private MockitoMocks() {}

    static Object mock(Class<?> type) {
        return Mockito.mock(type);
    }

    /** Fills the annotated fields. A spy that is there already stays. */
    static AutoCloseable fill(Object test) {
        return MockitoAnnotations.openMocks(test);
    }

    /** A mock as a field's annotation describes it. */
    static Object mockFor(Field field) {
        org.mockito.Mock annotation = field.getAnnotation(org.mockito.Mock.class);
        return Mockito.mock(field.getType(), settingsFor(field).defaultAnswer(annotation.answer()));
    }

    static Object fallingBackOn(Object mock, Field field) {
        return Mockito.mock(field.getType(), settingsFor(field).defaultAnswer(AdditionalAnswers.delegatesTo(mock)));
    }

    static boolean isStubbed(Object mock) {
        return !Mockito.mockingDetails(mock).getStubbings().isEmpty();
    }

    static void reset(Object mock) {
        Mockito.reset(mock);
    }

    static boolean isMock(@Nullable Object value) {
        return value != null && Mockito.mockingDetails(value).isMock();
    }

    /** Whether a {@code @Spy} field was declared without a value. Mockito's extension then fills it with a bare instance. */
    static boolean wrapsNothing(@Nullable Object value) {
        return value == null
                || (isMock(value)
                        && Mockito.mockingDetails(value)
                                        .getMockCreationSettings()
                                        .getSpiedInstance()
                                == null);
    }

    /** A mock that passes on every call that is not stubbed. */
    static Object spy(Class<?> type, String name, Supplier<Object> real) {
        return Mockito.mock(type, Mockito.withSettings().name(name).defaultAnswer(call -> {
            Method method = call.getMethod();
            if (Members.isObjectMethod(method)) {
                return Mockito.RETURNS_DEFAULTS.answer(call);
            }
            return method.getDeclaringClass().isInstance(real.get())
                    ? Members.invoke(Members.accessible(method), real.get(), call.getRawArguments())
                    : AdditionalAnswers.delegatesTo(real.get()).answer(call);
        }));
    }

    private static MockSettings settingsFor(Field field) {
        Class<?>[] interfaces = field.getAnnotation(org.mockito.Mock.class).extraInterfaces();
        MockSettings settings = Mockito.withSettings().name(field.getName());
        return interfaces.length == 0 ? settings : settings.extraInterfaces(interfaces);
    }
}
