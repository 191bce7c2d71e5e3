package io.beanpot.internal.component.invocation;

import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import jakarta.interceptor.InvocationContext;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code InvocationContext} that the interceptors of one call get. */
final class InterceptorContext implements InvocationContext {

    /** An interceptor method, or at the end of the list what is intercepted. */
    interface Link {
        @Nullable
        Object run(InterceptorContext context) throws Exception;
    }

    private final Invocation call;
    private final List<Link> links;
    private final @Nullable Executable member;
    private final boolean hasParameters;
    private final Set<Annotation> bindings;
    private int position;

    InterceptorContext(
            Invocation call,
            List<Link> links,
            @Nullable Executable member,
            boolean hasParameters,
            Set<Annotation> bindings) {
        this.call = call;
        this.links = links;
        this.member = member;
        this.hasParameters = hasParameters;
        this.bindings = bindings;
    }

    Invocation call() {
        return call;
    }

    /** An interceptor may proceed more than once, for instance to retry. */
    @Override
    public @Nullable Object proceed() throws Exception {
        int here = position++;
        try {
            return links.get(here).run(this);
        } finally {
            position = here;
        }
    }

    @Override
    public @Nullable Object getTarget() {
        return call.instance().objects[0];
    }

    @Override
    public @Nullable Object getTimer() {
        return call.timer;
    }

    @Override
    public @Nullable Method getMethod() {
        return member instanceof Method method ? method : null;
    }

    @Override
    public @Nullable Constructor<?> getConstructor() {
        return member instanceof Constructor<?> constructor ? constructor : null;
    }

    @Override
    public @Nullable Object[] getParameters() {
        parameterTypes();
        return call.arguments;
    }

    @Override
    public void setParameters(@Nullable Object @Nullable [] parameters) {
        Class<?>[] types = parameterTypes();
        @Nullable Object[] values = Proxies.arguments(parameters);
        if (values.length != types.length
                || !IntStream.range(0, types.length).allMatch(i -> fits(values[i], types[i]))) {
            List<String> given = Stream.of(values)
                    .map(value -> value == null ? "null" : value.getClass().getName())
                    .toList();
            throw new IllegalArgumentException("The parameters " + given + " do not fit " + member);
        }
        call.arguments = values;
    }

    @Override
    public Map<String, Object> getContextData() {
        return call.contextData();
    }

    @Override // Since Jakarta EE 11.
    public Set<Annotation> getInterceptorBindings() {
        return bindings;
    }

    private Class<?>[] parameterTypes() {
        if (!hasParameters || member == null) {
            throw new IllegalStateException("A lifecycle callback has no parameters");
        }
        return member.getParameterTypes();
    }

    private static boolean fits(@Nullable Object value, Class<?> type) {
        return value == null ? !type.isPrimitive() : Members.boxed(type).isInstance(value);
    }
}
