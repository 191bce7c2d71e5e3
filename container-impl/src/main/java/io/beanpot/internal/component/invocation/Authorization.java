package io.beanpot.internal.component.invocation;

import io.beanpot.internal.application.model.Permission;
import io.beanpot.internal.core.security.Callers;
import io.beanpot.internal.security.Caller;
import jakarta.ejb.EJBAccessException;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Lets only the permitted callers through: Enterprise Beans 4.0, 11.3.2. */
public record Authorization(Permission permission, Callers callers) implements Step {

    @Override
    public @Nullable Object apply(Invocation call) throws Exception {
        check(call);
        return call.proceed();
    }

    /** Refuses a caller who lacks the permission, naming the method as {@code call} does. */
    public void check(Object call) {
        Caller caller = callers.current().outgoing();
        if (!permission.unchecked() && permission.roles().stream().noneMatch(caller::isInRole)) {
            throw new EJBAccessException(
                    permission.roles().isEmpty()
                            ? "Nobody may call " + call
                            : call + " needs one of the roles " + new TreeSet<>(permission.roles())
                                    + ", and the caller " + caller + " has " + new TreeSet<>(caller.roles()));
        }
    }
}
