package io.beanpot.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.support.ContainerTest;
import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.activemq.command.KeepAliveInfo;
import org.apache.activemq.command.Response;
import org.apache.activemq.transport.DefaultTransportListener;
import org.apache.activemq.transport.vm.VMTransport;
import org.apache.activemq.transport.vm.VMTransportFactory;
import org.junit.jupiter.api.Test;

class ConnectingTest extends ContainerTest {

    /** An end that turns synchronous while it starts loses its first command, but far too seldom for a test to wait for. */
    @Test
    void brokersEndIsSynchronousBeforeAnyOptionOfTheClientsReachesIt() throws Exception {
        Set<String> others = new HashSet<>(VMTransportFactory.SERVERS.keySet());
        deploy();
        try (Connection first = lookup("java:comp/DefaultJMSConnectionFactory", ConnectionFactory.class)
                .createConnection()) {
            first.start();
            VMTransport client = VMTransportFactory.SERVERS.entrySet().stream()
                    .filter(server -> !others.contains(server.getKey()))
                    .findFirst()
                    .orElseThrow()
                    .getValue()
                    .connect();

            assertThat(threadThatAnswers(client))
                    .succeedsWithin(Duration.ofMinutes(1))
                    .isSameAs(Thread.currentThread());
            client.stop();
        }
    }

    private static CompletableFuture<Thread> threadThatAnswers(VMTransport client) throws Exception {
        CompletableFuture<Object> greeted = new CompletableFuture<>();
        CompletableFuture<Thread> answered = new CompletableFuture<>();
        client.setAsync(false);
        client.setTransportListener(new DefaultTransportListener() {
            @Override
            public void onCommand(Object command) {
                greeted.complete(command);
                if (command instanceof Response) {
                    answered.complete(Thread.currentThread());
                }
            }
        });
        client.start();
        assertThat(greeted).succeedsWithin(Duration.ofMinutes(1));
        KeepAliveInfo question = new KeepAliveInfo();
        question.setResponseRequired(true);
        client.oneway(question);
        return answered;
    }
}
