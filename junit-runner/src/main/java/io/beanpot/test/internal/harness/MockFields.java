package io.beanpot.test.internal.harness;

import io.beanpot.ContainerException;
import io.beanpot.internal.entry.testing.TestReplacer;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.lang.OptionalLibrary;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.reflect.Hierarchy;
import io.beanpot.internal.support.reflect.Members;
import io.beanpot.test.Replace;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields of a test instance that replace beans and resources. It knows the mock libraries by name only. */
final class MockFields {
    private static final String MOCKITO_MOCK = "org.mockito.Mock";
    private static final String MOCKITO_SPY = "org.mockito.Spy";
    private static final String EASY_MOCK = "org.easymock.Mock";

    /** Mockito's handles on static and constructor mocks, which stand for no object. */
    private static final Pattern HANDLES = Pattern.compile("org\\.mockito\\.Mocked\\w+");

    private record MockField(Field field, InjectionKey key) {
        /** Whether a mock library fills it. */
        boolean isMock() {
            return Stream.of(MOCKITO_MOCK, MOCKITO_SPY, EASY_MOCK).anyMatch(name -> has(field, name));
        }
    }

    private static final ClassValue<List<MockField>> MOCK_FIELDS = new ClassValue<>() {
        @Override
        protected List<MockField> computeValue(Class<?> type) {
            Hierarchy hierarchy = new Hierarchy(type);
            return fieldsOf(type)
                    .filter(field -> Stream.of(Replace.class.getName(), MOCKITO_MOCK, MOCKITO_SPY, EASY_MOCK)
                            .anyMatch(name -> has(field, name)))
                    .filter(field -> !HANDLES.matcher(field.getType().getName()).matches())
                    .map(field -> new MockField(field, keyOf(field, hierarchy)))
                    .toList();
        }
    };

    private final Object test;
    private final List<MockField> entries;
    private final BeforeAllStubbing ofClass;

    MockFields(Object test, BeforeAllStubbing ofClass) {
        this.ofClass = ofClass;
        this.test = test;
        this.entries = MOCK_FIELDS.get(test.getClass());
    }

    /** What a class and the classes around it replace. */
    static List<InjectionKey> keysOf(Class<?> testClass) {
        return TestAnnotations.nesting(testClass)
                .flatMap(type -> MOCK_FIELDS.get(type).stream())
                .map(MockField::key)
                .toList();
    }

    static Function<Class<?>, Object> automaticMocker() {
        new OptionalLibrary("org.mockito.Mockito", "org.mockito:mockito-core").require("@Deploy(autoMock = true)");
        return MockitoMocks::mock;
    }

    /** Fills the empty Mockito fields for the time of a before-all or after-all method. */
    void lendToClass(Teardown afterwards) {
        for (MockField entry : entries) {
            if (isEmpty(entry.field(), MOCKITO_MOCK)) {
                Object mock = ofClass.forClass(entry.field());
                Members.write(entry.field(), test, mock);
                afterwards.then(() -> {
                    if (mock.equals(valueOf(entry.field()))) { // Or else the method has made its own.
                        ofClass.keepIfStubbed(entry.field(), mock);
                        Members.write(entry.field(), test, null);
                    }
                });
            }
        }
    }

    /** Makes the mocks that no other extension has made, and installs all replacements. */
    void install(TestReplacer replacer, Teardown afterwards) {
        install(replacer, afterwards, (entry, value) -> value);
    }

    /** The same for an application that later tests will find running. */
    void installClassWide(ClassWideMocks classWide, TestReplacer replacer, Teardown afterwards) {
        install(
                replacer,
                afterwards,
                (entry, value) -> entry.isMock()
                        ? value
                        : classWide.forwarderTo(entry.field(), entry.key().rawType(), value));
        entries.stream()
                .filter(MockField::isMock)
                .forEach(entry -> classWide.keep(
                        entry.field(),
                        requireValue(entry),
                        has(entry.field(), EASY_MOCK)
                                ? mock -> EasyMockMocks.reset(mock)
                                : mock -> MockitoMocks.reset(mock)));
    }

    /** Connects a later test to the replacements that the running application has. */
    void rejoin(ClassWideMocks classWide, TestReplacer replacer, Teardown afterwards) {
        entries.stream().filter(MockField::isMock).forEach(entry -> restoreLater(entry.field(), afterwards));
        Runnable handOver = () -> entries.forEach(
                entry -> classWide.mockOf(entry.field()).ifPresent(mock -> Members.write(entry.field(), test, mock)));
        handOver.run();
        makeMocks(afterwards);
        makeClocks(replacer, afterwards);
        handOver.run(); // For a @Captor, Mockito has filled every field anew.
        for (MockField entry : entries) {
            Object value = requireValue(entry);
            if (!entry.isMock() && !classWide.redirect(entry.field(), value)) {
                blamingField(entry, () -> replacer.replace(entry.key(), value));
            }
            afterwards.then(() -> checkStillHolds(entry.field(), value));
        }
    }

    /** @param installed gives what the application gets for a field's value */
    private void install(TestReplacer replacer, Teardown afterwards, BiFunction<MockField, Object, Object> installed) {
        Set<Field> spies = new HashSet<>();
        for (MockField entry : entries) {
            Field field = entry.field();
            if (entry.isMock()) {
                restoreLater(field, afterwards);
            }
            if (has(field, MOCKITO_SPY) && MockitoMocks.wrapsNothing(valueOf(field))) {
                Function<Supplier<Object>, Object> around =
                        real -> MockitoMocks.spy(entry.key().rawType(), field.getName(), real);
                blamingField(
                        entry,
                        () -> replacer.spy(entry.key(), around).ifPresent(spy -> {
                            Members.write(field, test, spy);
                            spies.add(field);
                        }));
            }
        }
        makeMocks(afterwards);
        makeClocks(replacer, afterwards);
        entries.forEach(
                entry -> ofClass.forTest(entry.field()).ifPresent(mock -> Members.write(entry.field(), test, mock)));
        Set<InjectionKey> seen = new HashSet<>();
        for (MockField entry : entries) {
            Object value = requireValue(entry);
            if (!seen.add(entry.key())) {
                throw new Problem(
                        Problems.placeOf(entry.field()),
                        "another field replaces " + entry.key()
                                + " too. Tell them apart with qualifiers or @Replace(name), or make one in code and without the annotation.");
            } else if (!spies.contains(entry.field())) {
                blamingField(entry, () -> replacer.replace(entry.key(), installed.apply(entry, value)));
            }
            afterwards.then(() -> checkStillHolds(entry.field(), value));
        }
    }

    private Object requireValue(MockField entry) {
        Object value = valueOf(entry.field());
        if (value == null) {
            throw new Problem(
                    Problems.placeOf(entry.field()),
                    "is null. A @Replace field gets its value where it is declared or in the constructor, since the application starts before any before-method.");
        }
        return value;
    }

    private void makeMocks(Teardown afterwards) {
        List<Field> fields = fieldsOf(test.getClass()).toList();
        if (fields.stream()
                .anyMatch(field -> has(field, MOCKITO_SPY)
                        ? !MockitoMocks.isMock(valueOf(field))
                        : isEmpty(field, MOCKITO_MOCK) || isEmpty(field, "org.mockito.Captor"))) {
            fields.stream()
                    .filter(field -> HANDLES.matcher(field.getType().getName()).matches())
                    .forEach(field -> restoreLater(field, afterwards));
            afterwards.then(MockitoMocks.fill(test));
        }
        if (fields.stream().anyMatch(field -> isEmpty(field, EASY_MOCK))) {
            EasyMockMocks.fill(test);
        }
    }

    /** A {@code @Replace Clock} without a value stands for the container's clock. */
    private void makeClocks(TestReplacer replacer, Teardown afterwards) {
        for (MockField entry : entries) {
            if (entry.key().rawType() == Clock.class && valueOf(entry.field()) == null) {
                restoreLater(entry.field(), afterwards);
                blamingField(entry, () -> Members.write(entry.field(), test, replacer.containerClockFor(entry.key())));
            }
        }
    }

    /** Some frameworks run the next test on the same instance. */
    private void restoreLater(Field field, Teardown afterwards) {
        Object before = valueOf(field);
        afterwards.then(() -> {
            if (!Modifier.isFinal(field.getModifiers())) {
                Members.write(field, test, before);
            }
        });
    }

    @SuppressWarnings("ReferenceEquality") // That very object, whatever a mock's equals says.
    private void checkStillHolds(Field field, Object installed) {
        if (field.getType().isPrimitive() ? !installed.equals(valueOf(field)) : valueOf(field) != installed) {
            throw new Problem(
                    Problems.placeOf(field),
                    "was given another value while the application used the first. Beanpot makes the mocks, so remove any call of openMocks, and put Mockito's rule outside Beanpot's.");
        }
    }

    private boolean isEmpty(Field field, String annotation) {
        return has(field, annotation) && valueOf(field) == null;
    }

    private @Nullable Object valueOf(Field field) {
        return Members.read(field, test);
    }

    private static void blamingField(MockField entry, Runnable replacing) {
        try {
            replacing.run();
        } catch (ContainerException e) {
            throw new Problem(Problems.placeOf(entry.field()), String.valueOf(e.getMessage()), e.getCause());
        }
    }

    private static InjectionKey keyOf(Field field, Hierarchy hierarchy) {
        Type type = field.getGenericType() instanceof TypeVariable ? hierarchy.typeOf(field) : field.getGenericType();
        InjectionKey key = InjectionKey.of(type, TestAnnotations.qualifiersOf(field));
        Replace replace = field.getAnnotation(Replace.class);
        return replace == null || replace.name().isEmpty() ? key : key.named(replace.name());
    }

    private static Stream<Field> fieldsOf(Class<?> type) {
        return new Hierarchy(type)
                .classes().stream()
                        .flatMap(owner -> Stream.of(owner.getDeclaredFields()))
                        .map(Members::accessible);
    }

    private static boolean has(Field field, String annotation) {
        return Stream.of(field.getAnnotations())
                .anyMatch(present -> present.annotationType().getName().equals(annotation));
    }
}
