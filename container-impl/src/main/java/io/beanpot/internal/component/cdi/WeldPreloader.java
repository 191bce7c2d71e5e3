package io.beanpot.internal.component.cdi;

import io.beanpot.internal.application.model.BeanArchive;
import io.beanpot.internal.core.work.Threads;
import io.beanpot.internal.support.proxy.Proxies;
import java.time.Duration;
import java.util.List;
import org.jboss.weld.bootstrap.WeldRuntime;
import org.jboss.weld.bootstrap.WeldStartup;
import org.jboss.weld.bootstrap.api.Environments;
import org.jboss.weld.transaction.spi.TransactionServices;
import org.jspecify.annotations.Nullable;

/**
 * Boots an empty Weld on another core while the JVM's first application is scanned and read. Most of Weld's first boot goes
 * into loading its classes, which the real one then finds loaded.
 */
public final class WeldPreloader implements Runnable {
    private static final System.Logger LOG = System.getLogger(WeldPreloader.class.getName());
    private static @Nullable Thread thread;

    private WeldPreloader() {}

    public static synchronized void begin() {
        if (thread == null && Runtime.getRuntime().availableProcessors() > 1) {
            thread = Threads.daemon("beanpot-weld-preloader", new WeldPreloader());
            thread.setContextClassLoader(WeldPreloader.class.getClassLoader());
            thread.start();
        }
    }

    /** Two threads that initialize one library's classes can deadlock, so nothing else uses Weld before this returns. */
    public static synchronized void awaitEnd() {
        if (thread != null) {
            Threads.join(thread, Duration.ofMinutes(1));
        }
    }

    @Override
    public void run() {
        try {
            FlatDeployment deployment = new FlatDeployment(BeanArchive.EMPTY, List.of(), List.of());
            // Or Weld would log that there are none, which would seem to be said of the application.
            TransactionServices none = Proxies.create(TransactionServices.class, (self, method, given) -> null);
            deployment.getServices().add(TransactionServices.class, none);
            WeldStartup weld = new WeldStartup();
            WeldRuntime runtime = weld.startContainer("beanpot-weld-preloader", Environments.SE, deployment);
            weld.startInitialization();
            weld.deployBeans();
            weld.validateBeans();
            weld.endInitialization();
            runtime.shutdown();
        } catch (RuntimeException | LinkageError e) {
            LOG.log(System.Logger.Level.DEBUG, "The real boot will report this", e);
        }
    }
}
