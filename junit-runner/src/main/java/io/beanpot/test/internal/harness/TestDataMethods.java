package io.beanpot.test.internal.harness;

import io.beanpot.internal.entry.testing.ContainerUnderTest;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.reflect.Members;
import io.beanpot.test.data.TestData;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the {@link TestData} methods of a class. */
final class TestDataMethods {
    /** @param companion Kotlin's object for what would be static in Java */
    private record Seed(Method method, @Nullable Object companion) {}

    private TestDataMethods() {}

    /** @param done the classes whose methods have run on this container already */
    static void run(Class<?> testClass, List<Class<?>> done, ContainerUnderTest underTest) throws Exception {
        List<Seed> seeds = TestAnnotations.fromOutside(testClass).stream()
                .filter(type -> !done.contains(type))
                .flatMap(TestDataMethods::of)
                .toList();
        for (Seed seed : seeds) {
            Method method = seed.method();
            if (seed.companion() == null && !Modifier.isStatic(method.getModifiers())) {
                throw new Problem(
                        Problems.placeOf(method), "a @TestData method runs once for its class, so it must be static.");
            }
            Object[] arguments = Stream.of(method.getParameters())
                    .map(parameter -> TestArguments.get(parameter, underTest))
                    .toArray();
            underTest.container().inTransaction(() -> {
                Members.invoke(Members.accessible(method), seed.companion(), arguments);
                if (underTest.transactions().isDoomed()) {
                    throw new Problem(
                            Problems.placeOf(method),
                            "its transaction was marked for rollback, so the tests would lack its rows.");
                }
            });
        }
    }

    private static Stream<Seed> of(Class<?> type) {
        List<Method> own = methodsOf(type).toList();
        Stream<Seed> ofCompanion = Stream.of(type.getDeclaredFields())
                .filter(field -> Modifier.isStatic(field.getModifiers())
                        && field.getType().getEnclosingClass() == type
                        && field.getName().equals(field.getType().getSimpleName()))
                .flatMap(field -> methodsOf(field.getType())
                        // With @JvmStatic a method is in both places.
                        .filter(method ->
                                own.stream().noneMatch(twin -> twin.getName().equals(method.getName())))
                        .map(method -> new Seed(method, Members.read(Members.accessible(field), type))));
        return Stream.concat(own.stream().map(method -> new Seed(method, null)), ofCompanion)
                .sorted(Comparator.comparing(seed -> seed.method().getName()));
    }

    private static Stream<Method> methodsOf(Class<?> type) {
        return Stream.of(type.getDeclaredMethods()).filter(method -> method.isAnnotationPresent(TestData.class));
    }
}
