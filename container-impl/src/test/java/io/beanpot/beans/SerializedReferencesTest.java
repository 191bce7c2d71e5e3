package io.beanpot.beans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import jakarta.annotation.Resource;
import jakarta.ejb.Remote;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import jakarta.ejb.TimerHandle;
import jakarta.ejb.TimerService;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import org.junit.jupiter.api.Test;

/** References may be written to bytes and read back, as a web session's attributes are. */
public class SerializedReferencesTest extends ContainerTest {
    @Stateful
    public static class Counter implements Serializable {
        private int count;

        public int next() {
            return ++count;
        }
    }

    @Remote
    public interface Tally {
        int next();
    }

    @Stateful
    public static class RemoteCounter implements Tally {
        private int count;

        @Override
        public int next() {
            return ++count;
        }
    }

    @Stateless
    public static class Alarm {
        @Resource
        TimerService timers;

        public TimerHandle set() {
            return timers.createTimer(1000, "tea").getHandle();
        }

        public Object infoOf(TimerHandle handle) {
            return handle.getTimer().getInfo();
        }

        @jakarta.ejb.Timeout
        void ring() {}
    }

    @Test
    void referenceComesBackToItsSession() throws Exception {
        deploy(Counter.class, RemoteCounter.class);
        Counter local = lookup("java:global/app/Counter", Counter.class);
        Tally remote = container.bean(Tally.class);
        assertThat(List.of(local.next(), remote.next())).containsOnly(1);

        assertThat(read(write(local), Counter.class).next()).isEqualTo(2);
        assertThat(read(write(remote), Tally.class).next()).isEqualTo(2);
        assertThat(read(write(remote), Tally.class)).isEqualTo(remote);
    }

    @Test
    void injectedReferenceComesBackToItsSession() throws Exception {
        Counter counter = deployed(Counter.class);
        counter.next();

        assertThat(read(write(counter), Counter.class).next()).isEqualTo(2);
    }

    @Test
    void handleComesBackToItsTimer() throws Exception {
        Alarm alarm = deployed(Alarm.class);

        assertThat(alarm.infoOf(read(write(alarm.set()), TimerHandle.class))).isEqualTo("tea");
    }

    @Test
    void referenceFromBeforeAResetIsRefused() throws IOException {
        byte[] stale = write(deploy(RemoteCounter.class).bean(Tally.class));
        container.reset();
        assertThat(write(container.bean(Tally.class))).isNotEqualTo(stale);

        assertThatThrownBy(() -> read(stale, Tally.class))
                .isInstanceOf(InvalidObjectException.class)
                .hasMessageContaining("closed, or was reset");
    }

    private static byte[] write(Object reference) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(reference);
        }
        return bytes.toByteArray();
    }

    @SuppressWarnings("BanSerializableRead") // The bytes are the test's own.
    private static <T> T read(byte[] bytes, Class<T> type) throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return type.cast(in.readObject());
        }
    }
}
