package io.beanpot.test.internal.harness;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toUnmodifiableSet;

import io.beanpot.internal.entry.testing.Deployment;
import jakarta.enterprise.context.NormalScope;
import jakarta.enterprise.inject.Stereotype;
import java.lang.annotation.Annotation;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;

/** Tells the classes that belong to one test from the helpers that all tests share. */
final class TestSources {
    private static final Pattern TEST_ANNOTATION =
            Pattern.compile("(org\\.junit|org\\.testng|net\\.jqwik|io\\.beanpot\\.(junit|test))\\..*");

    private static final Map<ClassLoader, Set<String>> OF_TESTS = Collections.synchronizedMap(new WeakHashMap<>());

    private TestSources() {}

    /** The names of all test classes on a class path, and of the classes that are nested in them. */
    static Set<String> ofAllTests(ClassLoader loader) {
        return OF_TESTS.computeIfAbsent(loader, TestSources::find);
    }

    /** The beans and entities that are nested in a test, in its supertypes or in the classes around it. */
    static Set<Class<?>> ownOf(Class<?> testClass) {
        Set<String> ofTests = ofAllTests(testClass.getClassLoader());
        Stream<Class<?>> around = Stream.<Class<?>>iterate(testClass, Objects::nonNull, Class::getEnclosingClass);
        return around.flatMap(TestAnnotations::surroundings)
                .flatMap(type -> Stream.concat(Stream.of(type), Stream.of(type.getDeclaredClasses())))
                .filter(type -> ofTests.contains(type.getName()) && isDeployable(type))
                .collect(toUnmodifiableSet());
    }

    private static boolean isDeployable(Class<?> type) {
        return Stream.of(type.getAnnotations())
                .map(Annotation::annotationType)
                .anyMatch(annotation -> annotation.getName().startsWith("jakarta.")
                        || annotation.isAnnotationPresent(Stereotype.class)
                        || annotation.isAnnotationPresent(NormalScope.class));
    }

    private static Set<String> find(ClassLoader loader) {
        List<ClassInfo> classes = Deployment.classesOn(loader);
        Set<String> tests = classes.stream()
                .filter(type -> type.annotationsMap().keySet().stream()
                        .anyMatch(
                                name -> TEST_ANNOTATION.matcher(name.toString()).matches()))
                .map(type -> outermost(type.name()))
                .collect(toCollection(HashSet::new));
        for (int known = 0; known < tests.size(); ) {
            known = tests.size();
            classes.stream()
                    .filter(type -> type.superName() != null
                            && tests.contains(type.superName().toString()))
                    .forEach(type -> tests.add(outermost(type.name())));
        }
        return classes.stream()
                .map(ClassInfo::name)
                .filter(name -> tests.contains(outermost(name)))
                .map(DotName::toString)
                .collect(toUnmodifiableSet());
    }

    private static String outermost(DotName name) {
        return name.toString().replaceFirst("\\$.*", "");
    }
}
