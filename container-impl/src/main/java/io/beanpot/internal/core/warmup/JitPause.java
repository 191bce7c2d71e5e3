package io.beanpot.internal.core.warmup;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.beanpot.internal.core.work.Threads;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import javax.management.JMException;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/**
 * Keeps HotSpot's optimizing compiler, C2, off the JDK and our libraries during a JVM's first boot, and again while it
 * first starts to serve HTTP. C2 would take a whole core to optimize the loading of classes, which is over before C2 is done.
 *
 * <p>The pause is a compiler directive. HotSpot remembers the methods that it has refused, so those that grow hot meanwhile keep
 * the quick compiler's code, except where C2 inlines them later. The application's methods are never among them.
 */
public final class JitPause implements Runnable {
    private static final System.Logger LOG = System.getLogger(JitPause.class.getName());

    private static final String DIRECTIVE = """
            {
              match: ["java/*.*", "jdk/*.*", "sun/*.*", "com/sun/*.*", "io/beanpot/internal/*.*", "io/beanpot/shaded/*.*",
                      "org/jboss/weld/*.*", "org/jboss/classfilewriter/*.*", "org/jboss/jandex/*.*",
                      "org/hibernate/*.*", "org/h2/*.*"],
              c2: { Exclude: true }
            }""";

    private static final List<String> TEST_FRAMEWORKS = List.of("org.junit.", "junit.", "org.testng.");

    /** With more, C2 has cores of its own. */
    private static final int MAX_CORES = 4;

    /** A boot that takes longer does work that is worth optimizing. */
    public static final JitPause FIRST_BOOT = new JitPause(Duration.ofSeconds(20));

    /** It usually ends by its time, which covers the start of Tomcat and Jersey and the first request. */
    public static final JitPause FIRST_WEB_START = new JitPause(Duration.ofSeconds(1));

    private final Duration longest;
    private final AtomicBoolean decided = new AtomicBoolean();
    private final CountDownLatch over = new CountDownLatch(1);
    private volatile boolean begun;
    private volatile @Nullable Thread keeper;

    private JitPause(Duration longest) {
        this.longest = longest;
    }

    /** Returns at once. Only a JVM's first call counts, and only that asks whether the pause is wanted. */
    public void begin(BooleanSupplier wanted) {
        if (!decided.getAndSet(true)
                && Runtime.getRuntime().availableProcessors() <= MAX_CORES
                && wanted.getAsBoolean()) {
            Thread thread = Threads.daemon("beanpot-jit-pause", this);
            begun = true;
            keeper = thread;
            thread.start();
        }
    }

    public boolean hasBegun() {
        return begun;
    }

    /** Whether a test framework is among the callers. A program that may run for days should have all its code optimized. */
    public static boolean isCalledByATest() {
        for (StackTraceElement frame : Thread.currentThread().getStackTrace()) {
            for (String framework : TEST_FRAMEWORKS) {
                if (frame.getClassName().startsWith(framework)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns when C2 is free again. */
    public void end() {
        Optional.ofNullable(keeper).ifPresent(thread -> {
            over.countDown();
            Threads.join(thread, Duration.ofMinutes(1));
        });
        keeper = null;
    }

    @Override
    public void run() {
        try {
            if (hasBothCompilers()) {
                addDirective();
                try {
                    var unused = over.await(longest.toSeconds(), TimeUnit.SECONDS);
                } finally {
                    command("compilerDirectivesRemove");
                }
            }
        } catch (IOException | JMException | InterruptedException | RuntimeException | LinkageError e) {
            LOG.log(System.Logger.Level.DEBUG, "This JVM does not let its optimizing compiler pause", e);
        }
    }

    /** Without the quick compiler, a method that C2 refuses would be interpreted for good. */
    private static boolean hasBothCompilers() {
        var options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return options.getVMOption("TieredCompilation").getValue().equals("true")
                && options.getVMOption("TieredStopAtLevel").getValue().equals("4")
                && options.getVMOption("CompilationMode").getValue().equals("default");
    }

    private static void addDirective() throws IOException, JMException {
        Path file = Files.createTempFile("beanpot-", ".json");
        try {
            Files.writeString(file, DIRECTIVE);
            command("compilerDirectivesAdd", '"' + file.toString() + '"');
        } finally {
            Files.delete(file);
        }
    }

    /** Does what {@code jcmd} would. */
    private static void command(String name, String... arguments) throws JMException {
        ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        name,
                        arguments.length == 0 ? new Object[0] : new Object[] {arguments},
                        arguments.length == 0 ? new String[0] : new String[] {String[].class.getName()});
    }
}
