package io.beanpot.web.internal.rest;

import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.reflect.Hierarchy;
import io.beanpot.internal.support.reflect.Members;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.CookieParam;
import jakarta.ws.rs.Encoded;
import jakarta.ws.rs.FormParam;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.MatrixParam;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.internal.inject.Providers;
import org.glassfish.jersey.server.ContainerRequest;
import org.glassfish.jersey.server.model.Parameter;
import org.glassfish.jersey.server.spi.internal.ValueParamProvider;

/** Puts a request's parameters into the fields and setters of an object that CDI has made: Jakarta REST 4.0, 3.2. */
final class Parameters {
    private static final List<Class<? extends Annotation>> ANNOTATIONS = List.of(
            PathParam.class,
            QueryParam.class,
            HeaderParam.class,
            CookieParam.class,
            MatrixParam.class,
            FormParam.class,
            BeanParam.class);

    private static final ClassValue<List<Member>> MEMBERS = new ClassValue<>() {
        @Override
        protected List<Member> computeValue(Class<?> type) {
            return new Hierarchy(type)
                    .classes().stream()
                            .filter(declaring -> !declaring.isSynthetic())
                            .flatMap(declaring -> Stream.<Member>concat(
                                    Stream.of(declaring.getDeclaredFields()),
                                    Stream.of(declaring.getDeclaredMethods())
                                            .filter(method -> method.getParameterCount() == 1)))
                            .filter(member ->
                                    ANNOTATIONS.stream().anyMatch(((AnnotatedElement) member)::isAnnotationPresent))
                            .toList();
        }
    };

    private Parameters() {}

    static boolean areIn(Class<?> type) {
        return !MEMBERS.get(type).isEmpty();
    }

    static void inject(Object instance, InjectionManager injections) {
        ContainerRequest request = injections.getInstance(ContainerRequest.class);
        List<ValueParamProvider> providers = Providers.getProviders(injections, ValueParamProvider.class).stream()
                .sorted(Comparator.comparingInt(
                        provider -> -provider.getPriority().getWeight()))
                .toList();
        for (Member member : MEMBERS.get(instance.getClass())) {
            Parameter parameter = parameterOf(member, instance.getClass());
            Object value = providers.stream()
                    .flatMap(provider -> Stream.ofNullable(provider.getValueProvider(parameter)))
                    .findFirst()
                    .orElseThrow(() -> new Problem(
                            Problems.placeOf(member),
                            "no text converts to a " + parameter.getType().getTypeName()
                                    + ". Add a ParamConverterProvider."))
                    .apply(request);
            try {
                Members.set(Members.accessible((AccessibleObject & Member) member), instance, value);
            } catch (Exception e) {
                throw new Problem(Problems.placeOf(member), "cannot be injected: " + e, e);
            }
        }
    }

    private static Parameter parameterOf(Member member, Class<?> owner) {
        AnnotatedElement annotated = (AnnotatedElement) member;
        Type type = member instanceof Field field
                ? field.getGenericType()
                : ((Method) member).getGenericParameterTypes()[0];
        boolean encoded = annotated.isAnnotationPresent(Encoded.class)
                || member.getDeclaringClass().isAnnotationPresent(Encoded.class);
        return Parameter.create(
                owner, member.getDeclaringClass(), encoded, Members.typeOf(member), type, annotated.getAnnotations());
    }
}
