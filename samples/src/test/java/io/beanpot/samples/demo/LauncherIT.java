package io.beanpot.samples.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.After;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Starts the packaged launcher as {@code bin/beanpot} does. */
public class LauncherIT {
    private static final Path SHOP = Path.of("target/beanpot-samples.jar").toAbsolutePath();

    @Rule
    public final TemporaryFolder workingFolder = new TemporaryFolder();

    @Rule
    public final org.junit.rules.Timeout timeout = org.junit.rules.Timeout.seconds(120);

    private Process launcher;

    @After
    public void stopLauncher() {
        launcher.destroyForcibly();
    }

    @Test
    public void demoShowsACommitAndARollbackInOneScreen() throws Exception {
        List<String> output = launch("demo").lines().toList();

        assertThat(launcher.waitFor()).isZero();
        assertThat(output).hasSizeLessThan(25).first().asString().startsWith("Started the shop");
        assertThat(output)
                .contains("  - accepted as order 1", "  - rolled back: the row and the message of order 2 are undone")
                .endsWith(
                        "    stock      8 x tea, 3 x teapot",
                        "    orders     order 1 {tea=2}",
                        "    shipments  order 1 to first@example.com");
        assertThat(workingFolder.getRoot()).isEmptyDirectory();
    }

    @Test
    public void runKeepsAnApplicationUpUntilItIsToldToStop() throws Exception {
        BufferedReader output = launch("run", SHOP.toString());

        assertThat(output.readLine()).startsWith("Running " + SHOP);
        assertThat(launcher.isAlive()).isTrue();
        launcher.toHandle().destroy();

        assertThat(output.lines()).containsExactly("Stopped.");
    }

    @Test
    public void failedStartPrintsItsProblemsAndExitsWithOne() throws Exception {
        assertThat(launch("run", "-Dbeanpot.clok=real", "missing.jar").lines())
                .containsExactly(
                        "Cannot start the container: 2 problems",
                        "  beanpot.clok in the system properties: no such key. Did you mean beanpot.clock?",
                        "  missing.jar: there is no such jar or folder.");
        assertThat(launcher.waitFor()).isEqualTo(1);
    }

    @Test
    public void wrongCommandLinePrintsTheUsageAndExitsWithTwo() throws Exception {
        assertThat(launch("run").lines()).anyMatch(line -> line.startsWith("Usage: beanpot run"));
        assertThat(launcher.waitFor()).isEqualTo(2);
    }

    private BufferedReader launch(String... arguments) throws IOException {
        Path built = Path.of("../container-impl/target").toAbsolutePath();
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dio.beanpot.demo=" + SHOP,
                "-cp",
                built.resolve("beanpot-container-impl.jar") + File.pathSeparator + built.resolve("lib") + File.separator
                        + "*",
                "io.beanpot.internal.launcher.Launcher"));
        command.addAll(List.of(arguments));
        launcher = new ProcessBuilder(command)
                .directory(workingFolder.getRoot())
                .redirectErrorStream(true)
                .start();
        return launcher.inputReader(UTF_8);
    }
}
