package io.beanpot.internal.core.server;

import io.beanpot.internal.core.replace.Dependency;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.core.security.Callers;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import io.beanpot.internal.support.serial.ContainerObject;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes what is injected where only a server would have the real object. */
public record ServerObjects(Replacements replacements, Callers callers) {

    /**
     * A proxy that passes each call to the replacement of that moment, and fails without one.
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

    private static Problem unsupplied(Dependency dependency, ServerApi api, String call, @Nullable Throwable cause) {
        InjectionKey wanted = dependency.wanted();
        String type = wanted.rawType().getSimpleName();
        String field = wanted.rawType().getModule().isNamed()
                ? "@Replace(name = \"" + dependency.names().stream().findFirst().orElse("") + "\") " + type
                : "@Mock " + type;
        return new Problem(
                dependency.place(),
                "nothing supplies " + wanted + call + ", which " + api.name()
                        + " does on a server. Give the test a field " + field
                        + api.otherwise().map(advice -> ", or " + advice).orElse("") + ".",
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
            Optional<Object> replacement = objects.replacements.of(dependency);
            if (replacement.isPresent()) {
                return Members.invoke(Members.accessible(method), replacement.get(), arguments);
            } else if (SecurityContexts.answers(method)) {
                return SecurityContexts.answer(
                        method, arguments, objects.callers.current().incoming());
            }
            throw unsupplied(dependency, api, " for the call of " + method.getName(), null);
        }

        @Override
        public String toString() {
            return "The " + dependency.wanted().rawType().getSimpleName() + " of " + dependency.place();
        }
    }
}
