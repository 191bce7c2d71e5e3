package io.beanpot.internal.subsystem.messaging;

import java.io.IOException;
import java.net.URI;
import org.apache.activemq.broker.Connection;
import org.apache.activemq.broker.TransportConnector;
import org.apache.activemq.transport.Transport;
import org.apache.activemq.transport.TransportFactory;
import org.apache.activemq.transport.vm.VMTransport;

/**
 * The way into the embedded broker, whose end of each connection is synchronous before it starts. ActiveMQ applies a
 * client's {@code async=false} while another thread is starting that end, which can leave the first command unread for ever.
 */
final class SynchronousConnector extends TransportConnector {

    SynchronousConnector(String brokerName) throws IOException {
        super(TransportFactory.bind(URI.create("vm://" + brokerName)));
    }

    @Override
    protected Connection createConnection(Transport transport) throws IOException {
        transport.narrow(VMTransport.class).setAsync(false);
        return super.createConnection(transport);
    }
}
