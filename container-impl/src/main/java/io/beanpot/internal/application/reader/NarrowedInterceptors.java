package io.beanpot.internal.application.reader;

import io.beanpot.internal.support.problem.Tolerance;
import jakarta.annotation.Priority;
import jakarta.interceptor.InterceptorBinding;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Warns of the interceptors that production runs around the deployed beans, and that a narrowed deployment leaves out. */
record NarrowedInterceptors(Collection<Class<?>> deployed, Set<String> listedInBeansXml) {

    void warnOf(Class<?> interceptor, Tolerance tolerance) {
        List<Class<? extends Annotation>> bindings = Stream.of(interceptor.getAnnotations())
                .<Class<? extends Annotation>>map(Annotation::annotationType)
                .filter(type -> type.isAnnotationPresent(InterceptorBinding.class))
                .toList();
        if (!bindings.isEmpty()
                && (interceptor.isAnnotationPresent(Priority.class)
                        || listedInBeansXml.contains(interceptor.getName()))) {
            deployed.stream()
                    .filter(bean -> !bean.isAnnotationPresent(jakarta.interceptor.Interceptor.class))
                    .filter(bean -> bindings.stream().allMatch(binding -> has(bean, binding)))
                    .findFirst()
                    .ifPresent(
                            bean -> tolerance.warnOnce(
                                    bean.getName() + ": runs without its interceptor " + interceptor.getName()
                                            + ", which the narrowed deployment leaves out. Deploy it too, as with @Deploy(with), or exclude it."));
        }
    }

    private static boolean has(Class<?> bean, Class<? extends Annotation> binding) {
        try {
            return Stream.<AnnotatedElement>concat(Stream.of(bean), Stream.of(bean.getMethods()))
                    .flatMap(element -> Stream.of(element.getAnnotations()))
                    .map(Annotation::annotationType)
                    .anyMatch(type -> type == binding || type.isAnnotationPresent(binding));
        } catch (LinkageError needsAnAbsentLibrary) {
            return false; // CDI passes over it too.
        }
    }
}
