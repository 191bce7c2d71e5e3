package io.beanpot.web.internal.rest;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.component.cdi.Components;
import io.beanpot.internal.component.cdi.Components.Component;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Hierarchy;
import io.beanpot.internal.support.reflect.Members;
import io.beanpot.web.internal.servlet.ServerClasses;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.core.Configuration;
import jakarta.ws.rs.core.Feature;
import jakarta.ws.rs.ext.ParamConverterProvider;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.server.CloseableService;
import org.jspecify.annotations.Nullable;

/**
 * Gives Jersey the application's resources and providers, be they session beans, CDI beans or plain classes: Jakarta REST 4.0,
 * 11.2. Jersey keeps a provider for good, and so gets a proxy, behind which each run has an instance of its own.
 */
final class RestComponents implements AutoCloseable {
    private final JerseyRuntime.Parts parts;
    private final BooleanSupplier inRequest;
    private final Components cdi;
    private final Set<Class<?>> bound = new HashSet<>();
    private final Teardown ofRun = new Teardown();
    private final Teardown ofRuntime = new Teardown();
    private volatile Optional<InjectionManager> injections = Optional.empty();
    private volatile boolean renewable = true;

    RestComponents(JerseyRuntime.Parts parts, BooleanSupplier inRequest) {
        this.parts = parts;
        this.inRequest = inRequest;
        this.cdi = parts.context().cdi().get().components();
    }

    void initialize(InjectionManager jerseys) {
        injections = Optional.of(jerseys);
        JerseyInjection.addTo(jerseys, parts, this);
    }

    Optional<InjectionManager> injections() {
        return injections;
    }

    /** Says whether it takes care of the class. Jersey makes any other, and {@link JerseyInjection} injects it. */
    boolean bind(Class<?> type, Set<Class<?>> contracts, int priority) {
        if (!parts.classes().has(type) || !bound.add(type)) {
            return bound.contains(type);
        }
        boolean shared = !contracts.isEmpty() || type.isAnnotationPresent(Singleton.class);
        Optional<Supplier<Component>> source = sourceOf(type).filter(any -> contracts.isEmpty() || canBeProxied(type));
        if (contracts.contains(DynamicFeature.class)
                || (hasState(type)
                        && (contracts.contains(ParamConverterProvider.class) || (shared && source.isEmpty())))) {
            renewable = false; // Jersey keeps it, or what it has made.
        }
        if (Application.class.isAssignableFrom(type) && actsForARun(type)) {
            renewable = false;
        }
        source.ifPresentOrElse(instances -> bind(type, instances, contracts, priority), () -> bound.remove(type));
        return source.isPresent();
    }

    /** Jersey asks for the classes of root resources only. */
    void bindSubResources() {
        parts.classes()
                .withResourceMethods()
                .filter(type -> !bound.contains(type))
                .forEach(type -> bind(type, Set.of(), 0));
    }

    /** Takes note of the objects that Jersey has got ready-made, or has made before it asked. */
    void noteInstances(Configuration started) {
        Stream<Class<?>> features = started.getClasses().stream().filter(Feature.class::isAssignableFrom);
        Stream<Class<?>> instances = started.getInstances().stream().<Class<?>>map(Object::getClass);
        if (Stream.concat(features, instances)
                .anyMatch(type ->
                        !isOfRuntime(type) && (hasState(type) || DynamicFeature.class.isAssignableFrom(type)))) {
            renewable = false;
        }
    }

    boolean areRenewable() {
        return renewable;
    }

    /** Gives the instance of a component that ends with the current request, or else with the runtime. */
    Object own(Component component) {
        if (inRequest.getAsBoolean()) {
            injections.orElseThrow().getInstance(CloseableService.class).add(component.end()::run);
        } else {
            ofRuntime.then(component.end()::run);
        }
        return component.instance();
    }

    void endRun() {
        ofRun.close();
    }

    @Override
    public void close() {
        ofRuntime.close();
    }

    private void bind(Class<?> type, Supplier<Component> instances, Set<Class<?>> contracts, int priority) {
        Hk2Bindings bindings = new Hk2Bindings(injections.orElseThrow());
        if (!contracts.isEmpty()) {
            bindings.bindProvider(type, forwarding(type, oncePerRun(instances)), contracts, priority);
        } else if (type.isAnnotationPresent(Singleton.class)) {
            bindings.bind(type, oncePerRun(instances));
        } else if (Application.class.isAssignableFrom(type)) {
            bindings.bind(type, new Lazy<>(() -> own(instances.get())));
        } else {
            bindings.bindPerRequest(type, () -> ofType(type, own(instances.get())));
        }
    }

    private Optional<Supplier<Component>> sourceOf(Class<?> type) {
        Optional<EnterpriseBean> session = parts.sessionBeanOf(type);
        boolean serves = !org.glassfish.jersey.internal.inject.Providers.isProvider(type)
                && !Application.class.isAssignableFrom(type);
        if (serves && parts.classes().index().leavesOut(type.getName())) {
            return refusal(type, "the deployment leaves this resource out. Add it to the test's @Deploy.");
        } else if (Parameters.areIn(type)
                && (session.filter(bean -> !(bean.kind() instanceof BeanKind.Stateful))
                                .isPresent()
                        || Stream.of(ApplicationScoped.class, SessionScoped.class, Singleton.class)
                                .anyMatch(type::isAnnotationPresent))) {
            return refusal(
                    type,
                    "its instances serve many requests, so a field cannot have one request's parameter. Make that a parameter of the method.");
        } else if (type.isInterface() && session.isEmpty()) {
            return Optional.empty();
        }
        return cdi.beanOf(type)
                .or(() -> Optional.<Supplier<Component>>of(() -> cdi.create(type))
                        .filter(any -> isForCdiToConstruct(type)
                                && (!parts.classes().hasJerseyApplication() || cdi.isInjectable(type))));
    }

    /** Jakarta REST prefers the public constructor with the most parameters that it can fill. */
    private static boolean isForCdiToConstruct(Class<?> type) {
        return Components.isConstructible(type)
                && Stream.of(type.getConstructors())
                        .flatMap(constructor ->
                                Stream.of(constructor.getParameterAnnotations()).flatMap(Stream::of))
                        .noneMatch(annotation ->
                                annotation.annotationType().getName().startsWith("jakarta.ws.rs."));
    }

    private static Optional<Supplier<Component>> refusal(Class<?> type, String explanation) {
        return Optional.of(() -> {
            throw new Problem(type.getName(), explanation);
        });
    }

    private Supplier<Object> oncePerRun(Supplier<Component> instances) {
        Lazy<Component> current = new Lazy<>(instances);
        return () -> {
            synchronized (current) {
                if (current.ifMade().isEmpty()) {
                    ofRun.then(() -> current.take()
                            .ifPresent(component -> component.end().run()));
                }
                return current.get().instance();
            }
        };
    }

    /** A session bean with an interface is no instance of its own class. */
    private static Object ofType(Class<?> type, Object instance) {
        return type.isInstance(instance) ? instance : forwarding(type, () -> instance);
    }

    private static Object forwarding(Class<?> type, Supplier<Object> target) {
        return Proxies.create(type, new InvocationHandler() {
            @Override
            public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
                    throws Exception {
                if (Members.isObjectMethod(method)) {
                    return Proxies.answerObjectMethod(this, method, arguments);
                }
                Object instance = target.get();
                return Members.invoke(
                        Members.accessible(counterpart(method, instance)), instance, Proxies.arguments(arguments));
            }

            @Override
            public String toString() {
                return type.getName();
            }
        });
    }

    private static Method counterpart(Method method, Object instance) {
        if (method.getDeclaringClass().isInstance(instance)) {
            return method;
        }
        Hierarchy beanClass = new Hierarchy(method.getDeclaringClass());
        Optional<Method> implementation = beanClass.implementationOf(method); // Of a bridge, it is another.
        return Stream.of(instance.getClass().getInterfaces())
                .flatMap(view -> Stream.of(view.getMethods()))
                .filter(declared -> implementation.isPresent()
                        && beanClass.implementationOf(declared).equals(implementation))
                .findFirst()
                .orElseThrow(
                        () -> new Problem(
                                Problems.placeOf(method),
                                "is in none of its bean's local views. Add it to the interface, or annotate the bean with @LocalBean."));
    }

    private static boolean canBeProxied(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && Stream.of(type.getMethods())
                        .noneMatch(method ->
                                Modifier.isFinal(method.getModifiers()) && method.getDeclaringClass() != Object.class);
    }

    /** What {@code @Context} injects follows the request, and so is no state. */
    private static boolean hasState(Class<?> type) {
        return new Hierarchy(type)
                .classes().stream()
                        .flatMap(declaring -> Stream.of(declaring.getDeclaredFields()))
                        .anyMatch(field -> !Modifier.isStatic(field.getModifiers())
                                && !field.isAnnotationPresent(jakarta.ws.rs.core.Context.class));
    }

    /** An application class may well keep its classes in a set, and that is no state. */
    private static boolean actsForARun(Class<?> application) {
        return new Hierarchy(application)
                .classes().stream()
                        .filter(declaring -> !isOfRuntime(declaring))
                        .anyMatch(declaring -> Stream.of(declaring.getDeclaredFields())
                                        .anyMatch(field -> !Modifier.isStatic(field.getModifiers())
                                                && field.getType() != Set.class)
                                || Stream.of(declaring.getDeclaredMethods())
                                        .anyMatch(method -> method.isAnnotationPresent(PostConstruct.class)));
    }

    private static boolean isOfRuntime(Class<?> type) {
        return ServerClasses.isOfRest(type.getName())
                || type.getPackageName().equals(RestComponents.class.getPackageName());
    }
}
