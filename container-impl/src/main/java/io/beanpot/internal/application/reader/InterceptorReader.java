package io.beanpot.internal.application.reader;

import static java.util.Comparator.comparingInt;

import io.beanpot.internal.application.model.InterceptorClass;
import io.beanpot.internal.support.file.XmlElement;
import jakarta.enterprise.inject.spi.InterceptionType;
import jakarta.inject.Inject;
import jakarta.interceptor.ExcludeClassInterceptors;
import jakarta.interceptor.ExcludeDefaultInterceptors;
import jakarta.interceptor.Interceptors;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads which interceptor classes are bound to a bean by name, and their order: Interceptors 2.2, chapters 4 and 5. */
final class InterceptorReader {
    private final BeanSource source;
    private final Map<Class<?>, InterceptorClass> inUse = new LinkedHashMap<>();
    private final List<XmlElement> classBindings;
    private final List<Class<?>> defaults;
    private final List<Class<?>> ofClass;

    InterceptorReader(BeanSource source) {
        this.source = source;
        this.classBindings = bindings(source.name())
                .filter(binding -> !binding.has("method"))
                .toList();
        List<XmlElement> defaultBindings = bindings("*").toList();
        this.defaults = ordered(defaultBindings)
                .orElseGet(() -> listed(defaultBindings).distinct().toList());
        this.ofClass = boundTo(source.beanClass(), classBindings).toList();
        source.hierarchy().classes().forEach(this::reportIfIgnored);
    }

    /** A superclass's annotation is not inherited, though its author mostly expects it to be. */
    private void reportIfIgnored(Class<?> superclass) {
        if (!annotated(superclass).allMatch(ofClass::contains)) {
            source.problems()
                    .tolerate(
                            superclass.getName(),
                            "@Interceptors on a superclass does not apply to the beans that extend it. Put it on each bean class.",
                            "Those interceptors do not run.");
        }
    }

    List<InterceptorClass> of(Executable member) {
        List<XmlElement> bindings = bindings(source.name())
                .filter(binding -> binding.has("method") && new MethodPattern(binding.child("method")).matches(member))
                .toList();
        boolean excludesDefaults = flag(bindings, "exclude-default-interceptors")
                .orElse(source.annotations().has(member, ExcludeDefaultInterceptors.class) || classExcludesDefaults());
        boolean excludesClass = flag(bindings, "exclude-class-interceptors")
                .orElse(source.annotations().has(member, ExcludeClassInterceptors.class));
        return describe(ordered(bindings)
                .map(List::stream)
                .orElseGet(() -> Stream.concat(inherited(excludesDefaults, excludesClass), boundTo(member, bindings))));
    }

    List<InterceptorClass> of(InterceptionType lifecycleEvent) {
        if (lifecycleEvent == InterceptionType.AROUND_CONSTRUCT) {
            Optional<Constructor<?>> constructor = Stream.of(source.beanClass().getDeclaredConstructors())
                    .filter(candidate ->
                            candidate.isAnnotationPresent(Inject.class) || candidate.getParameterCount() == 0)
                    .max(comparingInt(Constructor::getParameterCount));
            if (constructor.isPresent()) {
                return of(constructor.get());
            }
        }
        return describe(inherited(classExcludesDefaults(), false));
    }

    /** The classes that {@code of} has returned so far. */
    Set<Class<?>> classesInUse() {
        return inUse.keySet();
    }

    /** The interceptors of one level. One that both an annotation and the descriptor bind there is bound once. */
    private Stream<Class<?>> boundTo(AnnotatedElement element, List<XmlElement> bindings) {
        return Stream.concat(annotated(element), listed(bindings)).distinct();
    }

    /** The default and class interceptors. One that is bound at both levels runs twice. */
    private Stream<Class<?>> inherited(boolean excludesDefaults, boolean excludesClass) {
        Optional<List<Class<?>>> order = ordered(classBindings);
        if (order.isEmpty()) {
            return Stream.concat(
                    excludesDefaults ? Stream.empty() : defaults.stream(),
                    excludesClass ? Stream.empty() : ofClass.stream());
        }
        // In an order, a default interceptor counts as the class's if the class names it too, or has excluded it.
        Predicate<Class<?>> isDefault =
                type -> defaults.contains(type) && !ofClass.contains(type) && !classExcludesDefaults();
        return order.get().stream().filter(type -> isDefault.test(type) ? !excludesDefaults : !excludesClass);
    }

    private boolean classExcludesDefaults() {
        return flag(classBindings, "exclude-default-interceptors")
                .orElse(source.onClass(ExcludeDefaultInterceptors.class).isPresent());
    }

    private Stream<XmlElement> bindings(String beanName) {
        return source.module().assembly().children("interceptor-binding").stream()
                .filter(binding -> binding.requiredText("ejb-name").equals(beanName));
    }

    private Stream<Class<?>> annotated(AnnotatedElement element) {
        return source.annotations().on(element, Interceptors.class).stream()
                .flatMap(annotation -> Stream.<Class<?>>of(annotation.value()));
    }

    private Stream<Class<?>> listed(List<XmlElement> parents) {
        return parents.stream()
                .flatMap(parent -> parent.children("interceptor-class").stream())
                .map(source.module()::load);
    }

    private Optional<List<Class<?>>> ordered(List<XmlElement> bindings) {
        return bindings.stream()
                .map(binding -> binding.child("interceptor-order"))
                .filter(XmlElement::isPresent)
                .findFirst()
                .map(order -> listed(List.of(order)).toList());
    }

    private static Optional<Boolean> flag(List<XmlElement> bindings, String name) {
        return bindings.stream().flatMap(binding -> binding.flag(name).stream()).findFirst();
    }

    private List<InterceptorClass> describe(Stream<Class<?>> types) {
        return types.map(type -> inUse.computeIfAbsent(
                        type, key -> new InterceptorClass(key, CallbackReader.ofInterceptor(key, source.module()))))
                .toList();
    }
}
