package io.beanpot.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.core.warmup.JitPause;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test has a JVM of its own, as only a JVM's first start of HTTP pauses. */
@Timeout(120)
@Tag("slow")
class JitPauseTest extends WarTest {
    public static class Program {
        public static void main(String[] arguments) throws JMException {
            try (EmbeddedContainer container =
                    EmbeddedContainer.builder().modules(Path.of(arguments[0])).start()) {
                System.out.println("serving " + container.baseUri());
            }
            Object directives = ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "compilerDirectivesPrint",
                            null,
                            null);
            System.out.println("paused " + JitPause.FIRST_WEB_START.hasBegun());
            System.out.println("still paused " + directives.toString().contains("Exclude:true"));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void firstStartOfHttpPausesIfTheBootDidAndAtMostUntilTheClose(boolean wanted) throws Exception {
        Process program = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:ActiveProcessorCount=2",
                        "-Dbeanpot.jit-pause=" + wanted,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Program.class.getName(),
                        war().folder().toString())
                .redirectErrorStream(true)
                .start();
        List<String> output = program.inputReader().lines().toList();

        assertThat(output).endsWith("paused " + wanted, "still paused false");
        assertThat(program.waitFor()).isZero();
    }
}
