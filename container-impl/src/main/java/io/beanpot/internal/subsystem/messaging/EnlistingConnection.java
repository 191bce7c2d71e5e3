package io.beanpot.internal.subsystem.messaging;

import io.beanpot.Action;
import io.beanpot.internal.support.problem.Causes;
import jakarta.jms.JMSException;
import jakarta.jms.Session;
import jakarta.transaction.Transaction;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.activemq.ActiveMQConnection;
import org.apache.activemq.command.ActiveMQTempDestination;
import org.apache.activemq.management.JMSStatsImpl;
import org.apache.activemq.thread.TaskRunnerFactory;
import org.apache.activemq.transport.Transport;
import org.apache.activemq.util.IdGenerator;
import org.apache.activemq.util.JMSExceptionSupport;
import org.jspecify.annotations.Nullable;

/** A connection whose sessions take part in the JTA transaction of whoever uses them: Messaging 3.1, 12.3. */
final class EnlistingConnection extends ActiveMQConnection {
    private static final System.Logger LOG = System.getLogger(EnlistingConnection.class.getName());

    private final Broker broker;
    private final SessionServices services;
    private final Consumer<EnlistingConnection> onClose;
    private final Set<EnlistingSession> openSessions = ConcurrentHashMap.newKeySet();
    private final Set<Transaction> unfinished = new HashSet<>();
    private final Object starting = new Object();
    private @Nullable Action<JMSException> deferred;
    private volatile boolean transactional = true;
    private volatile boolean hasTemporaries;

    EnlistingConnection(
            Transport transport,
            IdGenerator clientIds,
            IdGenerator connectionIds,
            JMSStatsImpl stats,
            Broker broker,
            SessionServices services,
            Consumer<EnlistingConnection> onClose)
            throws Exception {
        super(transport, clientIds, connectionIds, stats);
        this.broker = broker;
        this.services = services;
        this.onClose = onClose;
    }

    SessionServices services() {
        return services;
    }

    Broker broker() {
        return broker;
    }

    /** Treats it as lost. Its consumers would otherwise mix a prepared branch's messages up with the next ones. */
    void abandon() {
        IOException reason = new IOException("The connection is given up, as it has left a transaction in doubt");
        transportFailed(reason);
        onException(reason);
    }

    void setTransactional(boolean transactional) {
        this.transactional = transactional;
    }

    /** Inside a JTA transaction the arguments mean nothing. */
    @Override
    public Session createSession(boolean transacted, int acknowledgeMode) throws JMSException {
        if (transactional && services.transactions().current() != null) {
            return open(Session.AUTO_ACKNOWLEDGE, true);
        } else if (transacted) {
            return open(Session.SESSION_TRANSACTED, false);
        }
        boolean byClient = acknowledgeMode == Session.CLIENT_ACKNOWLEDGE;
        return open(byClient ? Session.CLIENT_ACKNOWLEDGE : Session.AUTO_ACKNOWLEDGE, transactional);
    }

    /** A session for the container's own use, which joins no transaction. */
    Session createPlainSession() throws JMSException {
        return open(Session.AUTO_ACKNOWLEDGE, false);
    }

    RawSession createRawSession() throws JMSException {
        ensureConnectionInfoSent();
        return new RawSession(this, getNextSessionId());
    }

    /** A failover transport connects in the background, so this is where it fails. */
    @Override
    protected void ensureConnectionInfoSent() throws JMSException {
        try {
            super.ensureConnectionInfoSent();
        } catch (JMSException e) {
            throw Causes.root(e) instanceof IOException ? broker.unreachable(e) : e;
        }
    }

    @Override
    public void start() throws JMSException {
        super.start();
        synchronized (starting) {
            starting.notifyAll();
        }
    }

    /** Waits for {@link #start()}, and gives the milliseconds that are left then, or 0 if none are. */
    long awaitStart(long millis) throws JMSException {
        long left = millis;
        synchronized (starting) {
            while (!isStarted() && left > 0) {
                long before = System.nanoTime();
                try {
                    starting.wait(left);
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw JMSExceptionSupport.create(e);
                }
                left -= Math.max(1, (System.nanoTime() - before) / 1_000_000);
            }
        }
        return Math.max(0, left);
    }

    /** ActiveMQ's session threads would keep the JVM alive. */
    @Override
    public TaskRunnerFactory getSessionTaskRunner() {
        TaskRunnerFactory runners = super.getSessionTaskRunner();
        runners.setDaemon(true);
        return runners;
    }

    @Override
    protected ActiveMQTempDestination createTempDestination(boolean topic) throws JMSException {
        hasTemporaries = true; // They end with their connection.
        return super.createTempDestination(topic);
    }

    /** Called on the transaction's thread when one of the sessions joins it. */
    void joined(Transaction transaction) {
        synchronized (unfinished) {
            if (!unfinished.add(transaction)) {
                return;
            }
        }
        services.transactions().completions().after(committed -> finished(transaction));
    }

    /** Applications close their connection before the commit, and ActiveMQ would then roll its work back. */
    void afterTransactions(Action<JMSException> action) throws JMSException {
        synchronized (unfinished) {
            deferred = unfinished.isEmpty() ? null : action;
            if (deferred != null) {
                return;
            }
        }
        action.run();
    }

    void forget(EnlistingSession session) {
        openSessions.remove(session);
    }

    /** Ends what its last user has left, and says whether the connection is then as good as new. */
    boolean clearForReuse() throws JMSException {
        if (isTransportFailed() || isClosed() || hasTemporaries) {
            return false;
        }
        for (EnlistingSession session : openSessions) {
            if (!session.isClosed() && session.getTransactionContext().isInLocalTransaction()) {
                session.rollback();
            }
            session.close();
        }
        stop();
        return openSessions.isEmpty();
    }

    @Override
    public void close() throws JMSException {
        onClose.accept(this);
        try {
            super.close();
        } catch (JMSException e) {
            if (!(Causes.root(e) instanceof IOException)) {
                throw e;
            }
            LOG.log(System.Logger.Level.DEBUG, "A connection was lost before it was closed", e);
        }
    }

    private Session open(int acknowledgeMode, boolean joins) throws JMSException {
        checkClosedOrFailed();
        ensureConnectionInfoSent();
        EnlistingSession session = new EnlistingSession(this, getNextSessionId(), acknowledgeMode, joins);
        openSessions.add(session);
        return session;
    }

    private void finished(Transaction transaction) {
        Action<JMSException> action;
        synchronized (unfinished) {
            unfinished.remove(transaction);
            action = deferred;
        }
        try {
            if (action != null) {
                afterTransactions(action);
            }
        } catch (JMSException e) {
            LOG.log(System.Logger.Level.WARNING, "A messaging connection failed to close after its transaction", e);
        }
    }
}
