package io.beanpot.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.JavaProcess;
import jakarta.annotation.PostConstruct;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.embeddable.EJBContainer;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test has a JVM of its own, as only a JVM's first boot pauses. */
@Tag("slow")
class JitPauseTest extends ContainerTest {
    private static final String TWO_CORES = "-XX:ActiveProcessorCount=2";

    /** Waits until the pause has either begun or been decided against. */
    @Singleton
    @Startup
    public static class Witness {
        @PostConstruct
        void start() {
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> Thread.getAllStackTraces().keySet().stream()
                            .filter(thread -> thread.getName().equals("beanpot-jit-pause"))
                            .allMatch(thread -> thread.getState() == Thread.State.TIMED_WAITING));
            System.out.println("during the boot " + Program.state());
        }
    }

    public static class Program {
        public static void main(String[] arguments) {
            if (Boolean.getBoolean("without.junit")) {
                boot(arguments[0]);
            } else {
                Assertions.assertDoesNotThrow(() -> boot(arguments[0]));
            }
        }

        private static void boot(String module) {
            try (EJBContainer container =
                    EJBContainer.createEJBContainer(Map.of(EJBContainer.MODULES, new File(module)))) {
                System.out.println("after the boot " + state());
            }
        }

        static String state() {
            try {
                Object directives = ManagementFactory.getPlatformMBeanServer()
                        .invoke(
                                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                                "compilerDirectivesPrint",
                                null,
                                null);
                return directives.toString().contains("Exclude:true") ? "paused" : "free";
            } catch (JMException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    @Test
    void optimizingCompilerPausesForTheBootAndLeavesNoFile() throws Exception {
        Path temporary = Files.createDirectory(folder.resolve("temporary files"));
        assertThat(outputWith(TWO_CORES, "-Djava.io.tmpdir=" + temporary))
                .contains("during the boot paused", "after the boot free");
        assertThat(temporary).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-Dbeanpot.jit-pause=false",
                "-XX:-TieredCompilation",
                "-XX:ActiveProcessorCount=8",
                "-Dwithout.junit=true"
            })
    void noPauseWhereItIsTurnedOffOrOfNoUse(String option) throws Exception {
        assertThat(outputWith(TWO_CORES, option)).contains("during the boot free", "after the boot free");
    }

    private String outputWith(String... options) throws Exception {
        List<String> arguments = List.of(module(Witness.class).folder().toString());
        try (JavaProcess process = new JavaProcess(List.of(options), Program.class, arguments)) {
            assertThat(process.awaitExit()).as(process::output).isZero();
            return process.output();
        }
    }
}
