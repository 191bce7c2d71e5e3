package io.beanpot.internal.component.bean;

import io.beanpot.ContainerException;
import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.BusinessMethod.Removal;
import io.beanpot.internal.component.invocation.BeanInstance;
import io.beanpot.internal.component.invocation.CallPhase;
import io.beanpot.internal.component.invocation.Chain;
import io.beanpot.internal.component.invocation.EjbExceptions;
import io.beanpot.internal.component.invocation.InstanceSource;
import io.beanpot.internal.component.invocation.Invocation;
import io.beanpot.internal.component.invocation.Invocation.Outcome;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.support.lang.Tasks;
import jakarta.ejb.EJBException;
import jakarta.ejb.NoSuchEJBException;
import jakarta.ejb.RemoveException;
import jakarta.enterprise.inject.spi.InterceptionType;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.Transaction;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The life of one stateful session: Enterprise Beans 4.0, 4.6. Its fields belong to whoever holds its lock. */
final class StatefulSession implements InstanceSource {
    private static final System.Logger LOG = System.getLogger(StatefulSession.class.getName());

    private final DeployedBean bean;
    private final BeanKind.Stateful kind;
    private final Transactions transactions;
    private final StatefulSessions sessions;
    private final SessionObject sessionObject;
    private final SessionLock lock = new SessionLock();
    private final IdleTimer idleTimer;
    private final ExtendedContexts contexts;

    /** At most one of these two is set: neither before the first use, nor after the end. */
    private @Nullable BeanInstance instance;

    private @Nullable PassivatedInstance passivated;
    private @Nullable Invocation activeCall;
    private boolean removedByClient;

    /** Why clients can no longer call. The instance may remain until its transaction completes. */
    private volatile @Nullable Ending ending;

    private record Ending(String reason, @Nullable Exception cause) {}

    private StatefulSession(DeployedBean bean) {
        this.bean = bean;
        this.kind = (BeanKind.Stateful) bean.model().kind();
        this.transactions = bean.container().transactions;
        this.sessions = bean.container().sessions;
        this.sessionObject = new SessionObject(bean, this);
        this.contexts = bean.container().newExtendedContexts(bean.model());
        this.idleTimer = new IdleTimer(bean, kind, this::timeOut, this::passivateIfIdle);
    }

    /** Creates the instance now. For a replaced bean, or a session that closes a circle of injections, the first real call does. */
    static SessionObject open(DeployedBean bean) {
        StatefulSession session = new StatefulSession(bean);
        session.sessions.opened(session);
        Predicate<Invocation> injectsSameBean =
                call -> call.phase() == CallPhase.INJECTION && call.bean().equals(bean.model());
        if (!bean.point().isReplaced()
                && bean.container().calls.find(injectsSameBean).isEmpty()) {
            session.lock.tryAcquire();
            try {
                session.instance();
            } finally {
                session.unlock();
            }
        }
        return session.sessionObject;
    }

    @Override
    public BeanInstance acquire(Invocation call) {
        checkNotEnded();
        boolean joinsCaller = switch (call.transactionAttribute()) {
            case REQUIRED, SUPPORTS, MANDATORY -> true;
            case REQUIRES_NEW, NOT_SUPPORTED, NEVER -> false;
        };
        long nanos = bean.container().accessTimeouts.nanosFor(call);
        lock.acquire(call, joinsCaller ? transactions.current() : null, nanos);
        try {
            checkNotEnded();
            BeanInstance acquired = instance();
            activeCall = call;
            return acquired;
        } catch (RuntimeException e) {
            unlock();
            throw e;
        }
    }

    @Override
    public void join(Invocation call) {
        contexts.bind();
        Transaction transaction = transactions.current();
        if (transaction != null && !bean.model().managesTransactions() && !lock.isInTransaction()) {
            transactions.completions().register(new Completion());
            lock.setTransaction(transaction);
            kind.afterBegin().ifPresent(method -> bean.factory().synchronize(method, this, call.instance()));
        }
    }

    @Override
    public void release(Invocation call) {
        activeCall = null;

        if (call.outcome() == Outcome.SYSTEM_EXCEPTION) {
            discard("was discarded after a system exception in " + call, null);
        } else if (removes(call)) {
            removedByClient = true;
            markEnded("was removed by " + call, null);
        }
        idleTimer.called();
        unlock();
    }

    /** Runs the method behind a home's {@code create}. A session that fails in it never existed. */
    void initialize(Chain initializer, @Nullable Object[] arguments) throws Exception {
        lock.acquire(initializer, null, Long.MAX_VALUE);
        try {
            initializer.callback(this, instance(), arguments).proceed();
        } catch (Exception e) {
            discard("failed to initialize", e);
            throw e;
        } finally {
            unlock();
        }
    }

    /** Removes the session for an Enterprise Beans 2 client (4.6.4). */
    void remove() throws RemoveException {
        checkNotEnded();
        if (lock.isInTransaction()) {
            throw new RemoveException("The session of " + bean.model()
                    + " takes part in a transaction, and cannot be removed until that completes");
        }
        end();
    }

    /** Ends the session as soon as it is in no call and no transaction. */
    void end() {
        exclusively(() -> markEnded("was removed", null));
    }

    /** Ends the session because the container closes; one that is passivated is not woken for that (4.6.3). */
    void shutDown() {
        exclusively(() -> {
            passivated = null;
            lock.setTransaction(null);
            markEnded("ended with its container", null);
        });
    }

    void passivateIfIdle() {
        ifIdle(() -> {
            BeanInstance active = instance;
            if (active != null && canPassivate()) {
                try {
                    bean.factory().notify(InterceptionType.PRE_PASSIVATE, this, active);
                    passivated = bean.namespace()
                            .enter(() -> new PassivatedInstance(
                                    active, bean.model().beanClass(), bean.container().replacements));
                    instance = null;
                } catch (IOException | RuntimeException e) {
                    failInBackground("could not be passivated", e);
                }
            }
        });
    }

    /** Why the session ended, if that was a failure. */
    Optional<ContainerException> failure() {
        return Optional.ofNullable(ending)
                .filter(ended -> ended.cause() != null)
                .map(ended ->
                        new ContainerException("A session of " + bean.model() + " " + ended.reason(), ended.cause()));
    }

    ExtendedContexts contexts() {
        return contexts;
    }

    boolean isRemoved() {
        return ending != null;
    }

    SessionObject sessionObject() {
        return sessionObject;
    }

    private static boolean removes(Invocation call) {
        Removal removal = call.method().removal();
        return call.outcome() == Outcome.RETURNED
                ? removal != Removal.NEVER
                : call.outcome() != Outcome.NOT_RUN && removal == Removal.ALWAYS;
    }

    /** The entities in its fields would come back as copies that an extended persistence context does not manage (4.2.1). */
    private boolean canPassivate() {
        return kind.passivationCapable() && contexts.isEmpty();
    }

    private void timeOut() {
        ifIdle(() -> {
            if (idleTimer.hasTimedOut()) {
                passivated = null;
                markEnded("timed out", null);
            }
        });
    }

    private BeanInstance instance() {
        if (instance == null) {
            try {
                PassivatedInstance asleep = passivated;
                passivated = null;
                instance = asleep == null
                        ? bean.factory().create(this)
                        : bean.namespace().enter(asleep::restore);
                if (asleep != null) {
                    bean.factory().notify(InterceptionType.POST_ACTIVATE, this, instance);
                }
            } catch (EJBException e) {
                discard("could not be created or activated", e);
                throw e;
            }
        }
        return instance;
    }

    private void checkNotEnded() {
        Ending ended = ending;
        if (ended != null) {
            throw EjbExceptions.because(
                    new NoSuchEJBException("This session of " + bean.model() + " " + ended.reason()), ended.cause());
        }
    }

    private void markEnded(String reason, @Nullable Exception cause) {
        if (ending == null) {
            ending = new Ending(reason, cause);
        }
    }

    private void discard(String reason, @Nullable Exception cause) {
        markEnded(reason, cause);
        if (instance != null) {
            bean.factory().discard(instance);
        }
        instance = null;
        passivated = null;
    }

    private void failInBackground(String reason, Exception cause) {
        LOG.log(
                System.Logger.Level.WARNING,
                "A session of " + bean.model() + " " + reason + ", and is discarded",
                cause);
        discard(reason + ": " + cause, cause);
    }

    private boolean isInTransaction() {
        return lock.isInTransaction() || (instance != null && instance.openTransaction() != null);
    }

    private void ifIdle(Runnable action) {
        if (lock.tryAcquire()) {
            try {
                if (ending == null && !isInTransaction()) {
                    action.run();
                }
            } finally {
                unlock(false);
            }
        }
    }

    private void exclusively(Runnable action) {
        if (lock.acquireOrDefer(action)) {
            try {
                action.run();
            } finally {
                unlock();
            }
        }
    }

    private void unlock() {
        unlock(true);
    }

    private void unlock(boolean used) {
        boolean idleInMemory;
        Runnable deferred = () -> {};
        do {
            deferred.run();
            if (ending == null && used && !isInTransaction() && !idleTimer.restart()) {
                markEnded("timed out", null);
            }
            if (ending != null && !lock.isInTransaction()) {
                destroy();
            }
            idleInMemory = instance != null && canPassivate() && !isInTransaction();
            sessions.update(this, idleInMemory);
            deferred = lock.releaseOrTakeDeferred();
        } while (deferred != null);
        if (idleInMemory && used) {
            sessions.passivateSurplus();
        }
    }

    private void destroy() {
        idleTimer.cancel();
        sessions.closed(this);
        try {
            BeanInstance last = passivated != null ? instance() : instance;
            instance = null;
            if (last != null) {
                rollBackOpenTransaction(last);
                bean.factory().destroy(this, last);
            }
        } catch (EJBException e) {
            failInBackground("could not be activated for its removal", e);
        } finally {
            contexts.release();
        }
    }

    private void rollBackOpenTransaction(BeanInstance last) {
        Transaction open = last.takeOpenTransaction();
        if (open != null) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "A session of {0} ended with its transaction still open, so that is rolled back",
                    bean.model());
            transactions.outside(Tasks.of(() -> {
                transactions.resume(open);
                transactions.rollback();
            }));
        }
    }

    /** Tells the bean of the end of its transaction (4.3.6), unless a remove method or a system exception has ended it (4.6). */
    private final class Completion implements Synchronization {
        @Override
        public void beforeCompletion() {
            try {
                kind.beforeCompletion().ifPresent(this::call);
            } catch (EJBException e) {
                discard("was discarded after a system exception in beforeCompletion", e);
                throw e;
            }
        }

        /** After a time-out this runs on the transaction manager's thread, perhaps while the bean is in a call. */
        @Override
        public void afterCompletion(int status) {
            Runnable completed = () -> {
                try {
                    kind.afterCompletion().ifPresent(method -> call(method, status == Status.STATUS_COMMITTED));
                } catch (EJBException e) {
                    failInBackground("failed in afterCompletion", e);
                } finally {
                    lock.setTransaction(null);
                }
            };
            if (lock.isHeldByCurrentThread()) {
                completed.run();
            } else {
                exclusively(completed);
            }
        }

        private void call(Method callback, Object... arguments) {
            if (instance != null
                    && !removedByClient
                    && (activeCall == null
                            || (activeCall.outcome() != Outcome.SYSTEM_EXCEPTION && !removes(activeCall)))) {
                bean.factory().synchronize(callback, StatefulSession.this, instance, arguments);
            }
        }
    }
}
