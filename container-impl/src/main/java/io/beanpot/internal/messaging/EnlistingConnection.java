package io.beanpot.internal.messaging;

import io.beanpot.internal.transaction.Transactions;
import jakarta.jms.JMSException;
import jakarta.jms.Session;
import jakarta.transaction.Transaction;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.activemq.ActiveMQConnection;
import org.apache.activemq.management.JMSStatsImpl;
import org.apache.activemq.thread.TaskRunnerFactory;
import org.apache.activemq.transport.Transport;
import org.apache.activemq.util.IdGenerator;

/** A connection whose sessions take part in the JTA transaction of whoever uses them: Messaging 3.1, 12.3. */
final class EnlistingConnection extends ActiveMQConnection {
    private static final System.Logger LOG = System.getLogger(EnlistingConnection.class.getName());

    private final Transactions transactions;
    private final Consumer<EnlistingConnection> onClose;
    private final Set<Transaction> unfinished = new HashSet<>();
    private volatile boolean transactional = true;
    private boolean closeRequested;

    EnlistingConnection(
            Transport transport,
            IdGenerator clientIds,
            IdGenerator connectionIds,
            JMSStatsImpl stats,
            Transactions transactions,
            Consumer<EnlistingConnection> onClose)
            throws Exception {
        super(transport, clientIds, connectionIds, stats);
        this.transactions = transactions;
        this.onClose = onClose;
    }

    void setTransactional(boolean transactional) {
        this.transactional = transactional;
    }

    /** Inside a JTA transaction the arguments mean nothing. */
    @Override
    public Session createSession(boolean transacted, int acknowledgeMode) throws JMSException {
        boolean inJta = transactional && transactions.current() != null;
        if (!transactional || (transacted && !inJta)) {
            return super.createSession(transacted, acknowledgeMode);
        }
        checkClosedOrFailed();
        ensureConnectionInfoSent();
        int mode = inJta || acknowledgeMode == Session.SESSION_TRANSACTED ? Session.AUTO_ACKNOWLEDGE : acknowledgeMode;
        return new EnlistingSession(this, getNextSessionId(), mode, transactions);
    }

    /** ActiveMQ's session threads would keep the JVM alive. */
    @Override
    public TaskRunnerFactory getSessionTaskRunner() {
        TaskRunnerFactory runners = super.getSessionTaskRunner();
        runners.setDaemon(true);
        return runners;
    }

    /** Called on the transaction's thread when one of the sessions joins it. */
    void joined(Transaction transaction) {
        synchronized (unfinished) {
            if (!unfinished.add(transaction)) {
                return;
            }
        }
        transactions.afterCompletion(committed -> finished(transaction));
    }

    /** Applications close their connection before the commit, and ActiveMQ would then roll its work back. */
    @Override
    public void close() throws JMSException {
        synchronized (unfinished) {
            closeRequested = true;
            if (!unfinished.isEmpty()) {
                return;
            }
        }
        closeNow();
    }

    void closeNow() throws JMSException {
        onClose.accept(this);
        super.close();
    }

    private void finished(Transaction transaction) {
        synchronized (unfinished) {
            unfinished.remove(transaction);
            if (!closeRequested) {
                return;
            }
        }
        try {
            close();
        } catch (JMSException e) {
            LOG.log(System.Logger.Level.WARNING, "A messaging connection failed to close after its transaction", e);
        }
    }
}
