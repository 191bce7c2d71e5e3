package io.beanpot.internal.entry.embeddable;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.ContainerException;
import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.application.openejb.OpenEjbSettings;
import io.beanpot.internal.application.openejb.PropertiesLogin;
import io.beanpot.internal.container.ContainerBuilder;
import io.beanpot.internal.container.DeployedContainer;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.naming.ContainerContextFactory;
import io.beanpot.internal.core.naming.CurrentNamespace;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.warmup.JitPause;
import io.beanpot.internal.core.work.Threads;
import io.beanpot.internal.support.lang.Teardown;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import javax.naming.AuthenticationException;
import javax.naming.Context;
import javax.naming.NamingException;

/** Starts a container when the first {@code InitialContext} asks for one, and logs its principal in. */
public final class InitialContexts {
    /** The application and its libraries open contexts of their own while it starts, with the same {@code jndi.properties}. */
    private static final ReentrantLock STARTING = new ReentrantLock();

    private InitialContexts() {}

    public static Context open(Map<?, ?> environment) throws NamingException {
        if (Threads.isContainers(Thread.currentThread())) {
            return ContainerContextFactory.context(() -> {});
        }
        Teardown ending = new Teardown();
        startIfNoneRuns(environment)
                .filter(any -> "destroy".equalsIgnoreCase(option(environment, OpenEjbSettings.CLOSE)))
                .ifPresent(ending::add);
        Object user = environment.get(Context.SECURITY_PRINCIPAL);
        if (user != null && !STARTING.isHeldByCurrentThread()) {
            Namespace namespace = CurrentNamespace.get().orElseThrow();
            Object secret = requireNonNullElse(environment.get(Context.SECURITY_CREDENTIALS), "");
            try {
                var caller = PropertiesLogin.logIn(
                        user.toString(),
                        secret instanceof char[] letters ? new String(letters) : secret.toString(),
                        namespace.loader());
                var container = (EmbeddedContainer) namespace
                        .find("java:comp/EmbeddedContainer")
                        .orElseThrow()
                        .get();
                ending.then(DeployedContainer.behind(container).core().callers().logIn(caller)::run);
            } catch (AuthenticationException e) {
                ending.close();
                throw e;
            }
        }
        return ContainerContextFactory.context(ending);
    }

    private static Optional<EmbeddedContainer> startIfNoneRuns(Map<?, ?> environment) throws NamingException {
        STARTING.lock();
        try {
            return CurrentNamespace.get().isPresent()
                    ? Optional.empty()
                    : Optional.of(new ContainerBuilder()
                            .byDefault(Setting.JIT_PAUSE, String.valueOf(JitPause.isCalledByATest()))
                            .properties(environment)
                            .start());
        } catch (ContainerException e) {
            throw (NamingException) new javax.naming.ConfigurationException(e.getMessage()).initCause(e);
        } finally {
            STARTING.unlock();
        }
    }

    private static String option(Map<?, ?> environment, String key) {
        return Objects.toString(environment.get(key), System.getProperty(key, ""))
                .strip();
    }
}
