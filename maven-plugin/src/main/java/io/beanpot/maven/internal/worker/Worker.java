package io.beanpot.maven.internal.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beanpot.maven.internal.loader.LibraryLoader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** The main class of a test JVM. It exits when its standard input ends, and so never outlives Maven. */
public final class Worker {
    private Worker() {}

    public static void main(String[] arguments) throws IOException {
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        PrintStream output = System.out;
        System.setIn(InputStream.nullInputStream());
        System.setOut(unclosable(output));
        System.setErr(System.out);

        LibraryLoader libraries = (LibraryLoader) ClassLoader.getSystemClassLoader();
        Leftovers leftovers = new Leftovers(libraries);
        BlockingQueue<Message> requests = new LinkedBlockingQueue<>();
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            Message request = Message.of(line);
            if (request instanceof Message.Begin begin) {
                // A thread of its own takes the round's thread-local values with it.
                Thread thread = new Thread(
                        new Round(
                                begin.settings(),
                                libraries,
                                leftovers,
                                requests,
                                answer -> output.println(answer.toLine())),
                        "main");
                thread.setUncaughtExceptionHandler((any, failure) -> {
                    failure.printStackTrace(output);
                    System.exit(1);
                });
                thread.start();
            } else {
                requests.add(request);
            }
        }
        System.exit(0);
    }

    /** Tests print through the stream that the answers take, so that neither tears the other's lines. They must not close it. */
    private static PrintStream unclosable(PrintStream output) {
        return new PrintStream(output, true) {
            @Override
            public void close() {
                flush();
            }
        };
    }
}
