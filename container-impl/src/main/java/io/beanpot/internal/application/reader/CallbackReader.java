package io.beanpot.internal.application.reader;

import static java.util.stream.Collectors.joining;

import io.beanpot.internal.application.model.Callbacks;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.reflect.Hierarchy;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.ejb.MessageDrivenBean;
import jakarta.ejb.PostActivate;
import jakarta.ejb.PrePassivate;
import jakarta.ejb.SessionBean;
import jakarta.enterprise.inject.spi.InterceptionType;
import jakarta.interceptor.AroundConstruct;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.AroundTimeout;
import jakarta.interceptor.InvocationContext;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads the lifecycle and interceptor methods of a bean class or an interceptor class. */
final class CallbackReader {
    /** How each kind of method is designated. */
    private record Marker(InterceptionType type, Class<? extends Annotation> annotation, String element) {}

    private static final List<Marker> MARKERS = List.of(
            new Marker(InterceptionType.AROUND_INVOKE, AroundInvoke.class, "around-invoke"),
            new Marker(InterceptionType.AROUND_TIMEOUT, AroundTimeout.class, "around-timeout"),
            new Marker(InterceptionType.AROUND_CONSTRUCT, AroundConstruct.class, "around-construct"),
            new Marker(InterceptionType.POST_CONSTRUCT, PostConstruct.class, "post-construct"),
            new Marker(InterceptionType.PRE_DESTROY, PreDestroy.class, "pre-destroy"),
            new Marker(InterceptionType.PRE_PASSIVATE, PrePassivate.class, "pre-passivate"),
            new Marker(InterceptionType.POST_ACTIVATE, PostActivate.class, "post-activate"));

    private final ModuleSource module;
    private final Hierarchy hierarchy;
    private final Map<InterceptionType, List<Method>> methods = new EnumMap<>(InterceptionType.class);

    private CallbackReader(ModuleSource module, Hierarchy hierarchy, XmlElement element) {
        this.module = module;
        this.hierarchy = hierarchy;
        module.problems().checkEach(MARKERS, marker -> read(marker, element));
    }

    static Callbacks ofInterceptor(Class<?> type, ModuleSource module) {
        return new CallbackReader(module, new Hierarchy(type), module.interceptor(type)).finish();
    }

    /** Includes the callbacks of Enterprise Beans 2, which are designated by an interface or by their name. */
    static Callbacks ofBean(BeanSource source) {
        CallbackReader reader = new CallbackReader(source.module(), source.hierarchy(), source.element());
        if (source.type() == BeanAnnotation.STATELESS || source.type() == BeanAnnotation.MESSAGE_DRIVEN) {
            source.hierarchy().effectiveMethods().stream()
                    .filter(method -> method.getName().equals("ejbCreate") && method.getParameterCount() == 0)
                    .forEach(method -> reader.add(InterceptionType.POST_CONSTRUCT, method));
        }
        source.implementation(MessageDrivenBean.class, "ejbRemove")
                .ifPresent(method -> reader.add(InterceptionType.PRE_DESTROY, method));
        source.implementation(SessionBean.class, "ejbRemove")
                .ifPresent(method -> reader.add(InterceptionType.PRE_DESTROY, method));
        source.implementation(SessionBean.class, "ejbPassivate")
                .ifPresent(method -> reader.add(InterceptionType.PRE_PASSIVATE, method));
        source.implementation(SessionBean.class, "ejbActivate")
                .ifPresent(method -> reader.add(InterceptionType.POST_ACTIVATE, method));
        return reader.finish();
    }

    private void read(Marker marker, XmlElement parent) {
        List<Method> declared = parent.children(marker.element()).stream()
                .flatMap(element -> find(marker, element))
                .toList();
        for (Class<?> type : hierarchy.classes()) {
            List<Method> own = declared.stream()
                    .filter(method -> method.getDeclaringClass() == type)
                    .toList();
            if (own.isEmpty()) {
                own = hierarchy.effectiveMethodsOf(type).stream()
                        .filter(method -> module.annotations().has(method, marker.annotation()))
                        .toList();
            }
            if (own.size() > 1) {
                String annotation = marker.annotation().getSimpleName();
                String names = own.stream().map(Method::getName).collect(joining(" and "));
                module.problems().add(type, "a class has at most one @" + annotation + " method, not " + names + ".");
            }
            own.forEach(method -> add(marker.type(), method));
        }
    }

    /** The method that an element names, unless a subclass overrides it. */
    private Stream<Method> find(Marker marker, XmlElement element) {
        boolean ofCall = Callbacks.surroundsMethod(marker.type());
        String name = element.requiredText(ofCall ? "method-name" : "lifecycle-callback-method");
        Optional<Class<?>> owner = module.load(element, ofCall ? "class" : "lifecycle-callback-class");
        Predicate<Method> named = method -> method.getName().equals(name)
                && Stream.of(method.getParameterTypes()).allMatch(InvocationContext.class::equals)
                && owner.map(type -> method.getDeclaringClass().isAssignableFrom(type))
                        .orElse(true);
        if (hierarchy.classes().stream()
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .noneMatch(named)) {
            throw new Problem(element.place(), "there is no method " + name + " that fits <" + marker.element() + ">.");
        }
        return hierarchy.effectiveMethods().stream().filter(named).reduce((general, specific) -> specific).stream();
    }

    private void add(InterceptionType type, Method method) {
        List<Method> known = methods.computeIfAbsent(type, key -> new ArrayList<>());
        if (!known.contains(method)) {
            known.add(method);
        }
    }

    private Callbacks finish() {
        methods.replaceAll((type, list) -> List.copyOf(list));
        return new Callbacks(Map.copyOf(methods));
    }
}
