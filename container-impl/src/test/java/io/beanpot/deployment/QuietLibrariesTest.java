package io.beanpot.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.EmbeddedContainer;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.JavaProcess;
import io.beanpot.support.TestModule;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** With {@code -Pslow} it also runs under Logback and Log4j, whose root loggers then let everything through. */
class QuietLibrariesTest extends ContainerTest {
    static final class Program {
        public static void main(String[] arguments) {
            System.setProperty("log4j2.level", "DEBUG");
            try (EmbeddedContainer container =
                    EmbeddedContainer.builder().modules(Path.of(arguments[0])).start()) {
                container.bean(QuietGuestTest.Busy.class).work();
                container.awaitIdle();
            }
        }
    }

    @Test
    void librariesPrintNothing() throws Exception {
        TestModule module = module(QuietGuestTest.Busy.class, QuietGuestTest.Worker.class, QuietGuestTest.Row.class)
                .withDefaultUnit();

        JavaProcess program =
                new JavaProcess(Program.class, List.of(module.folder().toString()));

        assertThat(program.awaitExit()).isZero();
        assertThat(program.output()).isEmpty();
    }
}
