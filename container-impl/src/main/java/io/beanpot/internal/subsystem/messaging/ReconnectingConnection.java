package io.beanpot.internal.subsystem.messaging;

import io.beanpot.internal.core.work.Threads;
import jakarta.jms.JMSException;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.activemq.transport.DefaultTransportListener;
import org.jspecify.annotations.Nullable;

/** A connection of the container's own, which is made and set up again whenever it is lost. */
final class ReconnectingConnection implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(ReconnectingConnection.class.getName());
    private static final Duration RETRY_PAUSE = Duration.ofMillis(500);

    /** Makes the sessions and consumers of a new connection. */
    interface Setup {
        void on(EnlistingConnection fresh) throws JMSException;
    }

    private final String user;
    private final BrokerConnections connections;
    private final Setup setup;
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile @Nullable EnlistingConnection connection;
    private volatile @Nullable Thread reconnecting;

    ReconnectingConnection(String user, BrokerConnections connections, Setup setup) throws JMSException {
        this.user = user;
        this.connections = connections;
        this.setup = setup;
        connect();
    }

    /** The connection, unless it is lost at present. */
    Optional<EnlistingConnection> get() {
        return Optional.ofNullable(connection).filter(current -> !current.isTransportFailed());
    }

    @Override
    public void close() throws JMSException {
        closed.countDown();
        Optional.ofNullable(reconnecting).ifPresent(thread -> Threads.join(thread, Duration.ofSeconds(15)));
        EnlistingConnection last = connection;
        if (last != null) {
            last.close();
        }
    }

    private synchronized void connect() throws JMSException {
        EnlistingConnection fresh = connections.open();
        fresh.addTransportListener(new DefaultTransportListener() {
            @Override
            public void onException(IOException failure) {
                lost(fresh, failure);
            }
        });
        try {
            setup.on(fresh);
            fresh.start();
        } catch (JMSException e) {
            fresh.close();
            throw e;
        }
        connection = fresh;
    }

    private synchronized void lost(EnlistingConnection failed, IOException failure) {
        if (failed.equals(connection) && closed.getCount() > 0) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "{0} has lost {1}, and keeps trying to connect: {2}",
                    user,
                    connections,
                    failure);
            connection = null;
            Thread thread = Threads.daemon("beanpot-reconnect", () -> reconnect(failed));
            reconnecting = thread;
            thread.start();
        }
    }

    private void reconnect(EnlistingConnection failed) {
        try {
            while (connection == null && !closed.await(RETRY_PAUSE.toMillis(), TimeUnit.MILLISECONDS)) {
                try {
                    failed.close();
                    connect();
                    LOG.log(System.Logger.Level.INFO, "{0} is connected to {1} again", user, connections);
                } catch (JMSException e) {
                    LOG.log(System.Logger.Level.DEBUG, user + " is still not connected", e);
                }
            }
        } catch (InterruptedException e) {
            LOG.log(System.Logger.Level.WARNING, user + " was interrupted, and no longer tries to connect", e);
        }
    }
}
