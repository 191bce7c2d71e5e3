package io.beanpot.maven.internal.worker;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the plugin and a test JVM tell each other, over that JVM's standard streams. Each message is one line. */
public sealed interface Message extends Serializable {
    /** Sets a message apart from what the tests print, which may not have ended its line. */
    String MARK = "\u0001beanpot:";

    /** Starts a round. There is no answer. */
    record Begin(TestSettings settings) implements Message {}

    /** Runs classes. The answer is each {@link Failure}, and then the {@link Verdict}. */
    record Run(List<String> classNames) implements Message {}

    /** Ends a round. The answer is {@link Ended}. */
    record End() implements Message {}

    /** A test that has failed, with its stack trace. */
    record Failure(String test, String trace) implements Message {}

    /** The counts of tests. A failure outside any test counts as one that has failed. */
    record Verdict(int passed, int failed, int skipped) implements Message {
        public static final Verdict NONE = new Verdict(0, 0, 0);

        public Verdict plus(Verdict other) {
            return new Verdict(passed + other.passed, failed + other.failed, skipped + other.skipped);
        }

        @Override
        public String toString() {
            return passed + " passed, " + failed + " failed" + (skipped == 0 ? "" : ", " + skipped + " skipped");
        }
    }

    /** The round is over. An obstacle says why the JVM is of no use for another. */
    record Ended(@Nullable String obstacle) implements Message {}

    default String toLine() {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return MARK + Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    /** Reads a line that begins with the {@link #MARK}. */
    @SuppressWarnings("BanSerializableRead") // Both ends run the project's code anyway.
    static Message of(String line) throws IOException {
        byte[] bytes = Base64.getDecoder().decode(line.substring(MARK.length()));
        try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return (Message) in.readObject();
        } catch (ClassNotFoundException e) {
            throw new IOException("The plugin's jar has changed while it was running", e);
        }
    }
}
