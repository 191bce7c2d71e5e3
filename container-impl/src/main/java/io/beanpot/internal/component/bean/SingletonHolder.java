package io.beanpot.internal.component.bean;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.component.invocation.BeanInstance;
import io.beanpot.internal.component.invocation.InstanceSource;
import io.beanpot.internal.component.invocation.Invocation;
import jakarta.ejb.EJBException;
import jakarta.ejb.IllegalLoopbackException;
import jakarta.ejb.LockType;
import jakarta.ejb.NoSuchEJBException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/** The one instance of a singleton, and the lock around it: Enterprise Beans 4.0, 4.8. */
final class SingletonHolder implements InstanceSource {
    private final EnterpriseBean bean;
    private final InstanceFactory factory;
    private final Singletons singletons;
    private final AccessTimeouts timeouts;
    private final boolean locking;
    private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
    private volatile @Nullable BeanInstance instance;
    private boolean initializing;
    private boolean destroyed;
    private @Nullable EJBException failure;

    SingletonHolder(EnterpriseBean bean, InstanceFactory factory, Singletons singletons, AccessTimeouts timeouts) {
        this.bean = bean;
        this.factory = factory;
        this.singletons = singletons;
        this.timeouts = timeouts;
        this.locking = !((BeanKind.Singleton) bean.kind()).managesConcurrency();
    }

    @Override
    public BeanInstance acquire(Invocation call) {
        BeanInstance ready = instance();
        if (locking) {
            lock(call);
        }
        return ready;
    }

    /** A singleton outlives its system exceptions. */
    @Override
    public void release(Invocation call) {
        if (locking) {
            lockFor(call).unlock();
        }
    }

    BeanInstance instance() {
        BeanInstance ready = instance;
        return ready != null ? ready : initialize();
    }

    void destroy() {
        factory.destroy(this, requireNonNull(instance));
        synchronized (this) {
            destroyed = true;
            instance = null;
        }
    }

    synchronized void reopen() {
        destroyed = false;
        failure = null;
    }

    private synchronized BeanInstance initialize() {
        if (initializing) {
            throw new IllegalLoopbackException(
                    bean + " is called by what its own initialization called. Move that call out of @PostConstruct.");
        } else if (destroyed) {
            throw new NoSuchEJBException(
                    bean
                            + " is already destroyed. To keep it until another singleton is, name it in that one's @DependsOn.");
        }
        if (instance == null && failure == null) {
            initializing = true;
            try {
                singletons.initializeDependenciesOf(bean);
                instance = factory.create(this);
                singletons.initialized(this);
            } catch (EJBException e) {
                failure = e;
            } finally {
                initializing = false;
            }
        }
        if (failure != null) {
            throw new NoSuchEJBException(bean + " failed to initialize: " + failure.getMessage(), failure);
        }
        return requireNonNull(instance);
    }

    private void lock(Invocation call) {
        if (call.method().lock() == LockType.WRITE
                && lock.getReadHoldCount() > 0
                && !lock.isWriteLockedByCurrentThread()) {
            throw new IllegalLoopbackException(
                    call + " needs the write lock, and is called from a method that holds the read lock");
        }
        long nanos = timeouts.nanosFor(call);
        try {
            if (!lockFor(call).tryLock(nanos, TimeUnit.NANOSECONDS)) {
                throw AccessTimeouts.expired(call, nanos);
            }
        } catch (InterruptedException e) {
            throw AccessTimeouts.interrupted(call, e);
        }
    }

    private Lock lockFor(Invocation call) {
        return call.method().lock() == LockType.READ ? lock.readLock() : lock.writeLock();
    }
}
