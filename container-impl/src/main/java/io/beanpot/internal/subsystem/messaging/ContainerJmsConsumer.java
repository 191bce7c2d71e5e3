package io.beanpot.internal.subsystem.messaging;

import static io.beanpot.internal.subsystem.messaging.JmsCalls.run;

import jakarta.jms.JMSConsumer;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import org.jspecify.annotations.Nullable;

/** The {@link JMSConsumer} of a {@link ContainerJmsContext}. */
record ContainerJmsConsumer(EnlistingConsumer consumer) implements JMSConsumer {
    @Override
    public @Nullable String getMessageSelector() {
        return JmsCalls.get(consumer::getMessageSelector);
    }

    @Override
    public @Nullable MessageListener getMessageListener() {
        return JmsCalls.get(consumer::getMessageListener);
    }

    @Override
    public @Nullable Message receive() {
        return JmsCalls.get(consumer::receive);
    }

    @Override
    public @Nullable Message receive(long timeout) {
        return JmsCalls.get(() -> consumer.receive(timeout));
    }

    @Override
    public @Nullable Message receiveNoWait() {
        return JmsCalls.get(consumer::receiveNoWait);
    }

    @Override
    public <T> @Nullable T receiveBody(Class<T> type) {
        return receiveBody(type, 0);
    }

    @Override
    public <T> @Nullable T receiveBody(Class<T> type, long timeout) {
        return JmsCalls.get(() -> consumer.receiveBody(type, () -> consumer.receive(timeout)));
    }

    @Override
    public <T> @Nullable T receiveBodyNoWait(Class<T> type) {
        return JmsCalls.get(() -> consumer.receiveBody(type, consumer::receiveNoWait));
    }

    @Override
    public void setMessageListener(@Nullable MessageListener listener) {
        run(() -> consumer.setMessageListener(listener));
    }

    @Override
    public void close() {
        run(consumer::close);
    }
}
