package io.beanpot.internal.harness;

import io.beanpot.internal.container.Controls;
import io.beanpot.internal.lang.Tasks;
import io.beanpot.internal.problem.Problem;
import io.beanpot.internal.problem.Problems;
import io.beanpot.internal.reflect.Members;
import io.beanpot.internal.transaction.Transactions;
import io.beanpot.test.data.TestData;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Runs the {@link TestData} methods of a class. */
final class Seeds {
    private Seeds() {}

    /** @param done the classes whose methods have run on this container already */
    static void run(Class<?> testClass, List<Class<?>> done, Controls controls) throws Exception {
        List<Method> methods = TestAnnotations.fromOutside(testClass).stream()
                .filter(type -> !done.contains(type))
                .flatMap(type -> Stream.of(type.getDeclaredMethods()).sorted(Comparator.comparing(Method::getName)))
                .filter(method -> method.isAnnotationPresent(TestData.class))
                .toList();
        for (Method method : methods) {
            if (!Modifier.isStatic(method.getModifiers())) {
                throw new Problem(
                        Problems.placeOf(method), "a @TestData method runs once for its class, so it must be static.");
            }
            Object[] arguments = Stream.of(method.getParameters())
                    .map(parameter -> Arguments.get(parameter, controls))
                    .toArray();
            Transactions transactions = controls.services().transactions();
            transactions.inNew(Tasks.of(() -> {
                Members.invoke(Members.accessible(method), null, arguments);
                if (transactions.isDoomed()) {
                    throw new Problem(
                            Problems.placeOf(method),
                            "its transaction was marked for rollback, so the tests would lack its rows.");
                }
            }));
        }
    }
}
