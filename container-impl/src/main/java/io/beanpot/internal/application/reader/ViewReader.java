package io.beanpot.internal.application.reader;

import io.beanpot.internal.application.model.BusinessMethod;
import io.beanpot.internal.application.model.Home;
import io.beanpot.internal.application.model.Permission;
import io.beanpot.internal.application.model.View;
import io.beanpot.internal.application.model.ViewKind;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.reflect.Members;
import jakarta.ejb.EJBLocalObject;
import jakarta.ejb.EJBObject;
import jakarta.ejb.Init;
import jakarta.ejb.Local;
import jakarta.ejb.LocalBean;
import jakarta.ejb.LocalHome;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.Remote;
import jakarta.ejb.RemoteHome;
import jakarta.jms.MessageListener;
import java.io.Externalizable;
import java.io.Serializable;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the types through which a bean is called: Enterprise Beans 4.0, 4.9.6 to 4.9.12 and 5.6.5. */
final class ViewReader {
    private final BeanSource source;
    private final BusinessMethodReader methods;
    private final List<Class<?>> implemented;

    ViewReader(BeanSource source, BusinessMethodReader methods) {
        this.source = source;
        this.methods = methods;
        this.implemented = Stream.of(source.beanClass().getInterfaces())
                .filter(ViewReader::canBeView)
                .toList();
    }

    /** The business views, or the listener interface. */
    List<View> views(boolean hasHomes) {
        if (source.type() == BeanAnnotation.MESSAGE_DRIVEN) {
            return List.of(view(ViewKind.MESSAGE_LISTENER, listenerInterface()));
        }
        Optional<Class<?>[]> listedLocal = source.onClass(Local.class).map(Local::value);
        Set<Class<?>> local = designated("business-local", Local.class, listedLocal);
        Optional<Class<?>[]> listedRemote = source.onClass(Remote.class).map(Remote::value);
        Set<Class<?>> remote = designated("business-remote", Remote.class, listedRemote);
        List<Class<?>> undesignated = implemented.stream()
                .filter(type -> !local.contains(type) && !remote.contains(type))
                .filter(type -> !hasHomes
                        || (source.annotations().apply()
                                && !EJBObject.class.isAssignableFrom(type)
                                && !EJBLocalObject.class.isAssignableFrom(type)))
                .toList();
        boolean noInterface = source.element().has("local-bean")
                || source.onClass(LocalBean.class).isPresent();
        boolean allLocal = listedLocal.filter(types -> types.length == 0).isPresent();
        boolean allRemote = listedRemote.filter(types -> types.length == 0).isPresent();
        if ((allLocal || allRemote) && implemented.isEmpty() && local.isEmpty() && remote.isEmpty()) {
            source.problems()
                    .add(
                            source.beanClass(),
                            "@Local or @Remote names no interface, and the class implements none. Name one, or use @LocalBean.");
        }
        if (allLocal || (!allRemote && !noInterface && local.isEmpty() && remote.isEmpty())) {
            local.addAll(undesignated);
        }
        if (allRemote) {
            remote.addAll(undesignated);
        }
        List<View> views = new ArrayList<>();
        if (noInterface || (local.isEmpty() && remote.isEmpty() && !hasHomes)) {
            views.add(view(ViewKind.NO_INTERFACE, source.beanClass()));
        }
        local.forEach(type -> views.add(view(ViewKind.LOCAL, type)));
        remote.forEach(type -> views.add(view(ViewKind.REMOTE, type)));
        return views;
    }

    List<Home> homes() {
        Optional<Class<?>> local = source.load("local-home")
                .or(() -> source.onClass(LocalHome.class).<Class<?>>map(LocalHome::value));
        Optional<Class<?>> remote =
                source.load("home").or(() -> source.onClass(RemoteHome.class).<Class<?>>map(RemoteHome::value));
        return Stream.concat(
                        local.map(type -> home(type, ViewKind.LOCAL_COMPONENT, "local")).stream(),
                        remote.map(type -> home(type, ViewKind.REMOTE_COMPONENT, "remote")).stream())
                .toList();
    }

    private Set<Class<?>> designated(
            String elementName, Class<? extends Annotation> annotation, Optional<Class<?>[]> listed) {
        Set<Class<?>> types = new LinkedHashSet<>();
        source.element()
                .children(elementName)
                .forEach(element -> types.add(source.module().load(element)));
        listed.ifPresent(classes -> types.addAll(List.of(classes)));
        implemented.stream()
                .filter(type -> source.annotations().has(type, annotation))
                .forEach(types::add);
        return types;
    }

    private Class<?> listenerInterface() {
        return source.load("messaging-type")
                .or(() -> source.onClass(MessageDriven.class)
                        .<Class<?>>map(MessageDriven::messageListenerInterface)
                        .filter(type -> type != Object.class))
                .orElseGet(() -> {
                    if (MessageListener.class.isAssignableFrom(source.beanClass())) {
                        return MessageListener.class;
                    } else if (implemented.size() == 1) {
                        return implemented.get(0);
                    }
                    throw new Problem(
                            source.beanClass().getName(),
                            "a message-driven bean needs a listener interface. Implement jakarta.jms.MessageListener.");
                });
    }

    private View view(ViewKind kind, Class<?> type) {
        List<BusinessMethod> businessMethods = new ArrayList<>();
        for (Method declared : type.getMethods()) {
            if (isBusinessMethod(declared)) {
                source.problems()
                        .check(() -> businessMethods.add(methods.read(kind, declared, implementationOf(declared))));
            }
        }
        return new View(kind, type, List.copyOf(businessMethods));
    }

    private Method implementationOf(Method declared) {
        return source.hierarchy()
                .implementationOf(declared)
                .orElseThrow(() -> new Problem(
                        source.beanClass().getName(),
                        "does not implement " + Problems.placeOf(declared) + ", a method of its view."));
    }

    private Home home(Class<?> type, ViewKind kind, String componentElement) {
        List<Method> creates = Stream.of(type.getMethods())
                .filter(method -> method.getName().startsWith("create"))
                .toList();
        if (creates.isEmpty()) {
            throw new Problem(type.getName(), "a home interface needs a create method.");
        }
        Class<?> component = source.load(componentElement).orElse(creates.get(0).getReturnType());
        Map<Method, Method> initializers = new HashMap<>();
        if (source.type() == BeanAnnotation.STATEFUL) {
            source.problems().checkEach(creates, create -> initializers.put(create, initializerOf(create)));
        }
        String viewName = kind.isRemote() ? "Remote" : "Local";
        Map<Method, Permission> permissions = new HashMap<>();
        Stream.of(type.getMethods())
                .forEach(method ->
                        permissions.put(method, methods.permission(kind.isRemote() ? "Home" : "LocalHome", method)));
        Stream.of(component.getMethods())
                .filter(method -> !isBusinessMethod(method))
                .forEach(method -> permissions.put(method, methods.permission(viewName, method)));
        return new Home(type, view(kind, component), Map.copyOf(initializers), Map.copyOf(permissions));
    }

    private Method initializerOf(Method create) {
        Stream<Method> declared = source.element().children("init-method").stream()
                .filter(init -> new MethodPattern(init.child("create-method")).matches(create))
                .map(init -> source.method(init.child("bean-method")));
        Stream<Method> annotated = source.methodsWith(Init.class).stream()
                .filter(method -> source.annotations()
                        .on(method, Init.class)
                        .flatMap(init -> Annotations.given(init.value()))
                        .map(create.getName()::equals)
                        .orElse(true));
        String conventionalName = "ejbC" + create.getName().substring(1);
        Stream<Method> conventional = source.hierarchy().effectiveMethods().stream()
                .filter(method -> method.getName().equals(conventionalName));
        return Stream.of(declared, annotated, conventional)
                .flatMap(Function.identity())
                .filter(method -> Arrays.equals(method.getParameterTypes(), create.getParameterTypes()))
                .findFirst()
                .orElseThrow(() -> new Problem(
                        Problems.placeOf(create),
                        source.beanClass().getName() + " has no @Init or " + conventionalName
                                + " method with the same parameters."));
    }

    private static boolean canBeView(Class<?> type) {
        return type != Serializable.class
                && type != Externalizable.class
                && !type.getPackageName().equals("jakarta.ejb");
    }

    private static boolean isBusinessMethod(Method method) {
        Class<?> owner = method.getDeclaringClass();
        return owner != Object.class
                && owner != EJBObject.class
                && owner != EJBLocalObject.class
                && !Modifier.isStatic(method.getModifiers())
                && !Members.isObjectMethod(method);
    }
}
