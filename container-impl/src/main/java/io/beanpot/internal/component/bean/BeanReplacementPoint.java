package io.beanpot.internal.component.bean;

import io.beanpot.Task;
import io.beanpot.Trace;
import io.beanpot.internal.core.monitor.Tracer;
import io.beanpot.internal.core.replace.Replacement;
import io.beanpot.internal.core.replace.ReplacementPoint;
import io.beanpot.internal.support.lang.Tasks;
import io.beanpot.internal.support.lang.Teardown;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Sends the calls of all references to an enterprise bean to its replacement, for the methods that the replacement has. */
final class BeanReplacementPoint {
    private final DeployedBean bean;
    private final List<Replacement> installed = new CopyOnWriteArrayList<>();

    BeanReplacementPoint(DeployedBean bean) {
        this.bean = bean;
    }

    boolean isReplaced() {
        return !installed.isEmpty();
    }

    /** The call of the latest replacement that has the method. */
    @SuppressWarnings("NullAway") // On Java 17 it cannot read the nullness of a type argument.
    Optional<Callable<@Nullable Object>> divert(Method method, @Nullable Object[] arguments) {
        for (Replacement replacement : installed) {
            Optional<Method> answer = replacement.answering(method, bean.model().beanClass());
            if (answer.isPresent()) {
                Task<@Nullable Object, Exception> call = Tasks.invoking(answer.get(), replacement.value(), arguments);
                return Optional.of(replacement.isSpy() ? call::call : () -> trace(method, call));
            }
        }
        return Optional.empty();
    }

    /** The point for replacements of one type. */
    ReplacementPoint as(Class<?> type) {
        return new ReplacementPoint.Plain(Optional.of(() -> bean.session().realReference(type)), this::install);
    }

    private AutoCloseable install(Replacement replacement) {
        Teardown undo = new Teardown();
        installed.add(0, replacement);
        undo.then(() -> installed.remove(0));
        if (!replacement.isSpy()) {
            undo.then(bean.container().replacements.silence(bean.model().beanClass()));
        }
        return undo;
    }

    private @Nullable Object trace(Method method, Task<@Nullable Object, Exception> call) throws Exception {
        Tracer tracer = bean.container().services.tracer();
        return tracer.record(Trace.Kind.CALL, bean.model() + "." + method.getName() + " (replaced)", call);
    }
}
