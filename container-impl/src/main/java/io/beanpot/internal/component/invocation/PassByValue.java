package io.beanpot.internal.component.invocation;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.application.model.View;
import io.beanpot.internal.support.serial.ContainerObject;
import io.beanpot.internal.support.serial.SerializedGraph;
import jakarta.ejb.EJBException;
import java.io.IOException;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Copies what crosses a remote view, as a network would. */
public final class PassByValue {
    private static final Set<Class<?>> IMMUTABLE =
            Set.of(String.class, Integer.class, Long.class, Boolean.class, Double.class);

    private PassByValue() {}

    /** The arguments travel as one graph, so that two that share an object still do. */
    public static @Nullable Object[] copyArguments(@Nullable Object[] arguments, Object call) {
        return Stream.of(arguments).allMatch(PassByValue::needsNoCopy)
                ? arguments
                : (Object[]) requireNonNull(copy(arguments, "the arguments", call));
    }

    static @Nullable Object arguments(Invocation call) throws Exception {
        try {
            call.arguments = copyArguments(call.arguments, call);
        } catch (EJBException e) {
            View view = call.view().orElseThrow();
            throw java.rmi.Remote.class.isAssignableFrom(view.type()) ? ViewExceptions.translate(view, e) : e;
        }
        return call.proceed();
    }

    static @Nullable Object outcome(Invocation call) throws Exception {
        Object result;
        try {
            result = call.proceed();
        } catch (Exception thrown) {
            try {
                thrown = (Exception) requireNonNull(copy(thrown, "the exception", call));
            } catch (EJBException notCopied) {
                notCopied.addSuppressed(thrown);
                throw notCopied;
            }
            throw thrown;
        }
        return copy(result, "the result", call);
    }

    private static @Nullable Object copy(@Nullable Object value, String what, Object call) {
        try {
            return needsNoCopy(value) ? value : new SerializedGraph(value, ContainerObject::isOne).restore();
        } catch (IOException | ClassNotFoundException e) {
            throw new EJBException(call + " is remote, so " + what + " must be serializable: " + e, e);
        }
    }

    private static boolean needsNoCopy(@Nullable Object value) {
        return value == null || IMMUTABLE.contains(value.getClass());
    }
}
