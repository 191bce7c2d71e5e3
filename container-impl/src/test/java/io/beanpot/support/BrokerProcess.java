package io.beanpot.support;

import io.beanpot.internal.subsystem.messaging.KahaDbJournal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.activemq.broker.BrokerService;

/** An ActiveMQ broker in a process of its own, on loopback. It is as it comes, but for the {@link KahaDbJournal}. */
public final class BrokerProcess implements AutoCloseable {
    private final Path folder;
    private String url = "tcp://127.0.0.1:0";
    private JavaProcess process;

    public BrokerProcess(Path folder) throws IOException {
        this.folder = folder;
        start();
    }

    /** Starts it again, on the same port and with the same journal. */
    public void start() throws IOException {
        process = new JavaProcess(BrokerProcess.class, List.of(folder.toString(), url)).awaitLine("listening on ");
        url = "tcp://127.0.0.1:" + process.output().replaceAll("(?s).*listening on (\\d+).*", "$1");
    }

    /** Stops it in good order, where {@link #close()} kills it. */
    public void stop() throws InterruptedException {
        process.terminate();
        process.awaitExit();
    }

    public String url() {
        return url;
    }

    @Override
    public void close() throws InterruptedException {
        process.close();
    }

    public static void main(String[] arguments) throws Exception {
        System.setProperty("activemq.idgenerator.hostname", "broker");
        BrokerService broker = new BrokerService();
        broker.setUseJmx(false);
        KahaDbJournal.attach(broker, Path.of(arguments[0]));
        var connector = broker.addConnector(arguments[1]);
        broker.start();
        System.out.println("listening on " + connector.getConnectUri().getPort());
        System.in.readAllBytes(); // Until the test's JVM is gone.
        System.exit(0);
    }
}
