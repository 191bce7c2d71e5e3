package io.beanpot.test.internal.harness;

import io.beanpot.ContainerException;
import io.beanpot.internal.entry.testing.TestReplacer;
import io.beanpot.internal.support.inject.Target;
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
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields of a test instance that stand in for beans and resources. It knows the mock libraries by name only. */
final class MockFields {
    private static final String MOCKITO_MOCK = "org.mockito.Mock";
    private static final String MOCKITO_SPY = "org.mockito.Spy";
    private static final String EASY_MOCK = "org.easymock.Mock";

    /** Mockito's handles on static and constructor mocks, which stand for no object. */
    private static final Pattern HANDLES = Pattern.compile("org\\.mockito\\.Mocked\\w+");

    private record Slot(Field field, Target target) {
        /** Whether a mock library fills it. */
        boolean isMock() {
            return Stream.of(MOCKITO_MOCK, MOCKITO_SPY, EASY_MOCK).anyMatch(name -> has(field, name));
        }
    }

    private static final ClassValue<List<Slot>> SLOTS = new ClassValue<>() {
        @Override
        protected List<Slot> computeValue(Class<?> type) {
            Hierarchy hierarchy = new Hierarchy(type);
            return fieldsOf(type)
                    .filter(field -> Stream.of(Replace.class.getName(), MOCKITO_MOCK, MOCKITO_SPY, EASY_MOCK)
                            .anyMatch(name -> has(field, name)))
                    .filter(field -> !HANDLES.matcher(field.getType().getName()).matches())
                    .map(field -> new Slot(field, targetOf(field, hierarchy)))
                    .toList();
        }
    };

    private final Object test;
    private final List<Slot> slots;
    private final ClassMocks ofClass;

    MockFields(Object test, ClassMocks ofClass) {
        this.ofClass = ofClass;
        this.test = test;
        this.slots = SLOTS.get(test.getClass());
    }

    /** What a class and the classes around it replace. */
    static List<Target> targetsOf(Class<?> testClass) {
        return TestAnnotations.nesting(testClass)
                .flatMap(type -> SLOTS.get(type).stream())
                .map(Slot::target)
                .toList();
    }

    static Function<Class<?>, Object> automaticMocker() {
        new OptionalLibrary("org.mockito.Mockito", "org.mockito:mockito-core").require("@Deploy(autoMock = true)");
        return MockitoMocks::mock;
    }

    /** Fills the empty Mockito fields for the time of a before-all or after-all method. */
    void lendToClass(Teardown afterwards) {
        for (Slot slot : slots) {
            if (isEmpty(slot.field(), MOCKITO_MOCK)) {
                Object mock = ofClass.forClass(slot.field());
                Members.write(slot.field(), test, mock);
                afterwards.then(() -> {
                    if (mock.equals(valueOf(slot.field()))) { // Or else the method has made its own.
                        ofClass.keepIfStubbed(slot.field(), mock);
                        Members.write(slot.field(), test, null);
                    }
                });
            }
        }
    }

    /** Makes the mocks that no other extension has made, and seats all replacements. */
    void install(TestReplacer replacer, Teardown afterwards) {
        install(replacer, afterwards, (slot, value) -> value);
    }

    /** The same for an application that later tests will find running. */
    void installToLast(LastingMocks lasting, TestReplacer replacer, Teardown afterwards) {
        install(
                replacer,
                afterwards,
                (slot, value) -> slot.isMock()
                        ? value
                        : lasting.forwarderTo(slot.field(), slot.target().rawType(), value));
        slots.stream()
                .filter(Slot::isMock)
                .forEach(slot -> lasting.keep(
                        slot.field(),
                        requireValue(slot),
                        has(slot.field(), EASY_MOCK)
                                ? mock -> EasyMockMocks.reset(mock)
                                : mock -> MockitoMocks.reset(mock)));
    }

    /** Connects a later test to the replacements that the running application has. */
    void rejoin(LastingMocks lasting, TestReplacer replacer, Teardown afterwards) {
        slots.stream().filter(Slot::isMock).forEach(slot -> restoreLater(slot.field(), afterwards));
        Runnable handOver = () -> slots.forEach(
                slot -> lasting.mockOf(slot.field()).ifPresent(mock -> Members.write(slot.field(), test, mock)));
        handOver.run();
        makeMocks(afterwards);
        handOver.run(); // For a @Captor, Mockito has filled every field anew.
        for (Slot slot : slots) {
            Object value = requireValue(slot);
            if (!slot.isMock() && !lasting.redirect(slot.field(), value)) {
                inPlaceOf(slot, () -> replacer.replace(slot.target(), value));
            }
            afterwards.then(() -> checkStillHolds(slot.field(), value));
        }
    }

    /** @param seated gives what the application gets for a field's value */
    private void install(TestReplacer replacer, Teardown afterwards, BiFunction<Slot, Object, Object> seated) {
        Set<Field> spies = new HashSet<>();
        for (Slot slot : slots) {
            if (slot.isMock()) {
                restoreLater(slot.field(), afterwards);
            }
            if (has(slot.field(), MOCKITO_SPY) && MockitoMocks.wrapsNothing(valueOf(slot.field()))) {
                inPlaceOf(
                        slot,
                        () -> replacer.spy(
                                        slot.target(),
                                        real -> MockitoMocks.spy(
                                                slot.target().rawType(),
                                                slot.field().getName(),
                                                real))
                                .ifPresent(spy -> {
                                    Members.write(slot.field(), test, spy);
                                    spies.add(slot.field());
                                }));
            }
        }
        makeMocks(afterwards);
        slots.forEach(slot -> ofClass.forTest(slot.field()).ifPresent(mock -> Members.write(slot.field(), test, mock)));
        Set<Target> seen = new HashSet<>();
        for (Slot slot : slots) {
            Object value = requireValue(slot);
            if (!seen.add(slot.target())) {
                throw new Problem(
                        Problems.placeOf(slot.field()),
                        "another field replaces " + slot.target()
                                + " too. Tell them apart with qualifiers or @Replace(name), or make one in code and without the annotation.");
            } else if (!spies.contains(slot.field())) {
                inPlaceOf(slot, () -> replacer.replace(slot.target(), seated.apply(slot, value)));
            }
            afterwards.then(() -> checkStillHolds(slot.field(), value));
        }
    }

    private Object requireValue(Slot slot) {
        Object value = valueOf(slot.field());
        if (value == null) {
            throw new Problem(
                    Problems.placeOf(slot.field()),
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

    private static void inPlaceOf(Slot slot, Runnable replacing) {
        try {
            replacing.run();
        } catch (ContainerException e) {
            throw new Problem(Problems.placeOf(slot.field()), String.valueOf(e.getMessage()), e.getCause());
        }
    }

    private static Target targetOf(Field field, Hierarchy hierarchy) {
        Type type = field.getGenericType() instanceof TypeVariable ? hierarchy.typeOf(field) : field.getGenericType();
        Target target = Target.of(type, TestAnnotations.qualifiersOf(field));
        Replace replace = field.getAnnotation(Replace.class);
        return replace == null || replace.name().isEmpty() ? target : target.named(replace.name());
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
