package io.beanpot.internal.core.server;

import io.beanpot.internal.core.replace.Dependency;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.core.security.Callers;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.platform.Artifacts;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import io.beanpot.internal.support.serial.ContainerObject;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Makes what is injected for the objects of a server, which exist only during a request, or not at all. */
public final class ServerObjects {
    /** A subsystem that has some of the real objects. */
    public interface Source {
        /** Whether it has an object of the type during a request. */
        boolean supplies(Class<?> type);

        /** The one for the calling thread. */
        Optional<Object> current(Class<?> type);
    }

    private final Replacements replacements;
    private final Callers callers;
    private final List<Source> sources = new CopyOnWriteArrayList<>();

    public ServerObjects(Replacements replacements, Callers callers) {
        this.replacements = replacements;
        this.callers = callers;
    }

    public Replacements replacements() {
        return replacements;
    }

    public void add(Source source) {
        sources.add(source);
    }

    /** Whether {@code autoMock} takes care of a key, which it leaves alone if requests have the real object. */
    public boolean isMockedAutomatically(InjectionKey wanted) {
        return replacements.isAutomatic(wanted) && !isSupplied(wanted.rawType());
    }

    private boolean isSupplied(Class<?> type) {
        return sources.stream().anyMatch(source -> source.supplies(type));
    }

    /**
     * A proxy that passes each call to the replacement of that moment, or else to the real object, and fails without either.
     *
     * @throws Problem for a value or a final class, which no proxy can stand for
     */
    public Object standingFor(Dependency dependency, ServerApi api) {
        Class<?> type = dependency.wanted().rawType();
        if (Modifier.isFinal(type.getModifiers())
                || type.isSealed()
                || (!type.isInterface() && type.getModule().isNamed())) {
            throw unsupplied(dependency, api, "", null);
        }
        try {
            return Proxies.create(type, new Handler(this, dependency, api));
        } catch (LinkageError | SecurityException e) {
            throw unsupplied(dependency, api, "", e);
        }
    }

    private Optional<Object> behind(Dependency dependency) {
        return replacements
                .of(dependency)
                .or(() -> sources.stream()
                        .flatMap(source -> source.current(dependency.wanted().rawType()).stream())
                        .findFirst());
    }

    private Problem unsupplied(Dependency dependency, ServerApi api, String call, @Nullable Throwable cause) {
        InjectionKey wanted = dependency.wanted();
        String type = wanted.rawType().getSimpleName();
        String field = wanted.rawType().getModule().isNamed()
                ? "@Replace(name = \"" + dependency.names().stream().findFirst().orElse("") + "\") " + type
                : "@Mock " + type;
        if (isSupplied(wanted.rawType())) {
            return new Problem(
                    dependency.place(),
                    "there is no " + type + call
                            + ", as this thread serves no HTTP request that has one. Send a request to"
                            + " container.baseUri(), or give the test a field " + field + ".",
                    cause);
        }
        return new Problem(
                dependency.place(),
                "nothing supplies " + wanted + call + ", which " + api.name()
                        + " does on a server. Give the test a field " + field
                        + (api.isInWebModule() && !Artifacts.WEB.isPresent()
                                ? ", or add " + Artifacts.WEB.coordinates()
                                : "")
                        + ".",
                cause);
    }

    private record Handler(ServerObjects objects, Dependency dependency, ServerApi api)
            implements InvocationHandler, ContainerObject {

        @Override
        public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] given)
                throws Exception {
            if (Members.isObjectMethod(method)) {
                return Proxies.answerObjectMethod(this, method, given);
            }
            @Nullable Object[] arguments = Proxies.arguments(given);
            Optional<Object> target = objects.behind(dependency);
            if (target.isPresent()) {
                return Members.invoke(Members.accessible(method), target.get(), arguments);
            } else if (SecurityContexts.answers(method)) {
                return SecurityContexts.answer(
                        method, arguments, objects.callers.current().incoming());
            }
            throw objects.unsupplied(dependency, api, " for the call of " + method.getName(), null);
        }

        @Override
        public String toString() {
            return "The " + dependency.wanted().rawType().getSimpleName() + " of " + dependency.place();
        }
    }
}
