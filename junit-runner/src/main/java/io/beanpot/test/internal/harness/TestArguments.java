package io.beanpot.test.internal.harness;

import io.beanpot.ContainerClock;
import io.beanpot.EmbeddedContainer;
import io.beanpot.Faults;
import io.beanpot.Messages;
import io.beanpot.Trace;
import io.beanpot.internal.entry.testing.ContainerUnderTest;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.test.data.DataSets;
import io.beanpot.test.data.Entities;
import java.lang.reflect.Parameter;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Decides which parameters of a test's methods the container fills, and finds their values. */
public final class TestArguments {
    private static final Map<Class<?>, Function<EmbeddedContainer, Object>> OWN = Map.ofEntries(
            Map.entry(EmbeddedContainer.class, container -> container),
            Map.entry(ContainerClock.class, EmbeddedContainer::clock),
            Map.entry(Messages.class, EmbeddedContainer::messages),
            Map.entry(Faults.class, EmbeddedContainer::faults),
            Map.entry(Trace.class, EmbeddedContainer::trace),
            Map.entry(DataSets.class, DataSets::of),
            Map.entry(Entities.class, Entities::of));

    private TestArguments() {}

    public static boolean isContainersOwn(Parameter parameter) {
        return OWN.containsKey(parameter.getType());
    }

    /** Whether a parameter asks the container in so many words. */
    public static boolean isExplicit(Parameter parameter) {
        return isContainersOwn(parameter)
                || !TestAnnotations.qualifiersOf(parameter).isEmpty();
    }

    /** Whether it could be anybody's: it has another annotation, or a type as common as {@code String}. */
    public static boolean isOthers(Parameter parameter) {
        Class<?> type = parameter.getType();
        return parameter.getAnnotations().length > 0
                || type.isPrimitive()
                || type.isArray()
                || (type != Clock.class && type.getName().matches("(java|org\\.junit)\\..*"));
    }

    public static Optional<Supplier<Object>> find(Parameter parameter, ContainerUnderTest underTest) {
        Function<EmbeddedContainer, Object> own = OWN.get(parameter.getType());
        return own != null
                ? Optional.of(() -> own.apply(underTest.container()))
                : underTest.argumentFor(keyOf(parameter), placeOf(parameter));
    }

    public static Object get(Parameter parameter, ContainerUnderTest underTest) {
        return find(parameter, underTest)
                .orElseThrow(() -> new Problem(placeOf(parameter), "the container has no " + keyOf(parameter) + "."))
                .get();
    }

    private static InjectionKey keyOf(Parameter parameter) {
        return InjectionKey.of(parameter.getParameterizedType(), TestAnnotations.qualifiersOf(parameter));
    }

    private static String placeOf(Parameter parameter) {
        return Problems.placeOf(parameter.getDeclaringExecutable()) + "(" + parameter.getName() + ")";
    }
}
