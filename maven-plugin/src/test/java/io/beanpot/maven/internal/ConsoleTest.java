package io.beanpot.maven.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ConsoleTest {
    @Test
    void onATerminalTheProgressIsOneLineBelowTheMessages() {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        Console console = new Console(new PrintStream(screen, true, UTF_8), true);

        console.progress("1/2");
        console.print("FAILED");
        console.progress("2/2");

        assertThat(screen.toString(UTF_8)).isEqualToNormalizingNewlines("1/2\r   \rFAILED\n1/2\r   \r2/2");
    }
}
