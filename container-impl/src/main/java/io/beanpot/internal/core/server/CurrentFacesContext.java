package io.beanpot.internal.core.server;

import static java.util.Objects.requireNonNull;

import io.beanpot.Task;
import io.beanpot.internal.core.replace.Dependency;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.reflect.Members;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@code FacesContext.getCurrentInstance()} on a test's thread, with the test's replacement. Without one, the API
 * jar would look for Mojarra and end in a {@code NoClassDefFoundError}, so there the answer is an object that names the way
 * out. An instance that the test has set itself stays.
 */
public final class CurrentFacesContext {
    private static final String TYPE = "jakarta.faces.context.FacesContext";

    private final ThreadLocal<@Nullable Object> current;
    private final Replacements replacements;
    private final Dependency dependency;
    private final Lazy<Optional<Object>> unsupplied;

    @SuppressWarnings("unchecked") // It holds a FacesContext, and gets only those.
    private CurrentFacesContext(Field holder, ServerObjects objects) {
        Class<?> type = holder.getDeclaringClass();
        this.current = (ThreadLocal<@Nullable Object>) requireNonNull(Members.read(Members.accessible(holder), type));
        this.replacements = objects.replacements();
        this.dependency =
                new Dependency(InjectionKey.of(type, List.of()), List.of(), "FacesContext.getCurrentInstance()");
        this.unsupplied = new Lazy<>(() -> ServerApi.ofClass(TYPE)
                .filter(api -> holder.getName().equals("instance")
                        && type.getResource("/com/sun/faces/util/Util.class") == null)
                .map(api -> objects.standingFor(dependency, api)));
    }

    /** Empty without the API. Mojarra's calls the field {@code instance}, and MyFaces' {@code currentInstance}. */
    public static Optional<CurrentFacesContext> of(ClassLoader loader, ServerObjects objects) {
        try {
            return Stream.of(Class.forName(TYPE, false, loader).getDeclaredFields())
                    .filter(field -> field.getType() == ThreadLocal.class
                            && field.getName().matches("instance|currentInstance"))
                    .findFirst()
                    .map(field -> new CurrentFacesContext(field, objects));
        } catch (ClassNotFoundException | NoClassDefFoundError reportedAtTheStart) {
            return Optional.empty();
        }
    }

    @SuppressWarnings("ReferenceEquality") // That very object, whatever a mock's equals says.
    public <T extends @Nullable Object, X extends Exception> T during(Task<T, X> task) throws X {
        Optional<Object> answer =
                current.get() == null ? replacements.of(dependency).or(unsupplied) : Optional.empty();
        answer.ifPresent(current::set);
        try {
            return task.call();
        } finally {
            if (answer.isPresent() && current.get() == answer.get()) {
                current.remove();
            }
        }
    }
}
