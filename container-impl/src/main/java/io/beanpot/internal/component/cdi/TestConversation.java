package io.beanpot.internal.component.cdi;

import jakarta.enterprise.context.Conversation;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A test's conversation. The test is one request, so the conversation ends with it, long-running or not. */
final class TestConversation implements Conversation {
    private volatile @Nullable String id;
    private volatile long timeout = Duration.ofMinutes(10).toMillis();

    @Override
    public void begin() {
        begin("1");
    }

    @Override
    public void begin(String given) {
        if (!isTransient()) {
            throw new IllegalStateException("The conversation is long-running already");
        }
        id = given;
    }

    @Override
    public void end() {
        if (isTransient()) {
            throw new IllegalStateException("The conversation is not long-running");
        }
        id = null;
    }

    @Override
    public @Nullable String getId() {
        return id;
    }

    @Override
    public long getTimeout() {
        return timeout;
    }

    @Override
    public void setTimeout(long milliseconds) {
        timeout = milliseconds;
    }

    @Override
    public boolean isTransient() {
        return id == null;
    }
}
