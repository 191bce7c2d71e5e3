package io.beanpot.support;

import io.beanpot.Action;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;

/** Passes loopback connections on to a test's own server, so that the test can lose them at a moment of its choice. */
public final class Relay implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Relay.class.getName());

    private final ServerSocket entrance = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final int target;
    private volatile LongConsumer beforeAnswer = opened -> {};
    private boolean severed;

    public Relay(int target) throws IOException {
        this.target = target;
        inBackground(() -> {
            while (!entrance.isClosed()) {
                Socket client = entrance.accept();
                inBackground(() -> serve(client));
            }
        });
    }

    public int port() {
        return entrance.getLocalPort();
    }

    /** Calls back before it passes an answer on, with the {@link System#nanoTime()} at which its connection began. */
    public void beforeEachAnswer(LongConsumer action) {
        beforeAnswer = action;
    }

    /** Loses every connection, and takes no new one until it is mended. */
    public synchronized void sever() {
        severed = true;
        sockets.forEach(socket -> quietly(socket::close));
    }

    public synchronized void mend() {
        severed = false;
    }

    @Override
    public void close() throws IOException {
        sever();
        entrance.close();
    }

    private void serve(Socket client) throws Exception {
        long opened = System.nanoTime();
        Socket server = new Socket();
        try (client;
                server) {
            if (admit(client, server)) {
                server.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), target));
                Thread requests = inBackground(() -> pass(client, server, () -> {}));
                quietly(() -> pass(server, client, () -> beforeAnswer.accept(opened)));
                requests.join();
            }
        } finally {
            sockets.remove(client);
            sockets.remove(server);
        }
    }

    private synchronized boolean admit(Socket client, Socket server) {
        return !severed && sockets.addAll(List.of(client, server));
    }

    private static void pass(Socket from, Socket to, Runnable beforeEach) throws IOException {
        byte[] buffer = new byte[65_536];
        try {
            to.setTcpNoDelay(true);
            for (int size; (size = from.getInputStream().read(buffer)) > 0; ) {
                beforeEach.run();
                to.getOutputStream().write(buffer, 0, size);
            }
        } finally {
            to.shutdownOutput();
        }
    }

    private static Thread inBackground(Action<Exception> work) {
        Thread thread = new Thread(() -> quietly(work), "relay");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private static void quietly(Action<Exception> work) {
        try {
            work.run();
        } catch (Exception e) {
            LOG.log(System.Logger.Level.DEBUG, "A connection has ended, as the test wants", e);
        }
    }
}
