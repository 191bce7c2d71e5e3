package io.beanpot.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.internal.entry.launcher.Launcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CommandLineIT {
    /** The start of a flag's line in the help: a short name, a long one or both, and the label of a value. */
    private static final Pattern FLAG =
            Pattern.compile("(?m)^ {2,6}(-\\w)?(?:, )?(--[\\w-]+)?(=<\\S+>)?(?<=\\S)(?= |$)");

    @TempDir
    Path folder;

    private Process launcher;

    @AfterEach
    void stopLauncher() throws InterruptedException {
        if (launcher != null) {
            launcher.destroyForcibly().waitFor();
        }
    }

    /** Each command of each release with each flag that its help showed, in each spelling. */
    static List<List<String>> commandLines() throws IOException {
        List<List<String>> lines = new ArrayList<>();
        for (Release release : Release.all()) {
            try (Stream<Path> files = Files.list(release.file("usage"))) {
                for (Path file : files.sorted().toList()) {
                    String command = file.getFileName().toString().replaceFirst("(^beanpot)?\\.txt$", "");
                    String help = Files.readString(file);
                    String module = help.contains("<module>") ? "shop.jar library.jar" : "";
                    FLAG.matcher(help)
                            .results()
                            .flatMap(CommandLineIT::spellings)
                            .map(flag -> String.join(" ", command, flag, module).strip())
                            .forEach(line -> lines.add(List.of(line.split(" "))));
                }
            }
        }
        return lines.stream().distinct().toList();
    }

    private static Stream<String> spellings(MatchResult flag) {
        List<String> values = flag.group(3) == null
                ? List.of("")
                : flag.group(3).equals("=<key=value>") ? List.of("a=1", " a=1", "=a=1") : List.of(" 1", "=1");
        return Stream.of(flag.group(1), flag.group(2))
                .flatMap(Stream::ofNullable)
                .flatMap(name -> values.stream().map(value -> name + value));
    }

    /** Uses the launcher's parser in this JVM, since a process for each line would take half a minute. */
    @ParameterizedTest
    @MethodSource("commandLines")
    void releasedCommandLineIsUnderstood(List<String> arguments) {
        ParseResult parsed = new CommandLine(Launcher.class).parseArgs(arguments.toArray(String[]::new));
        ParseResult command = parsed.hasSubcommand() ? parsed.subcommand() : parsed;

        assertThat(parsed.unmatched()).isEmpty();
        assertThat(command.unmatched()).isEmpty();
        assertThat(command.matchedOptions()).hasSize(1);
    }

    @Test
    void runObeysItsFlags() throws IOException {
        assertThat(launch("run", "--data-dir", "kept data").takeWhile(line -> !line.startsWith("Running")))
                .contains("This is green-tea");
        assertThat(launcher.isAlive()).isTrue();
        assertThat(folder.resolve("kept data/beanpot-data.properties")).exists();
    }

    @Test
    void inspectObeysItsFlags() throws Exception {
        assertThat(launch("inspect")).contains("  java:global/green-tea/depot/Announcer");
        assertThat(launcher.waitFor()).isZero();
    }

    /** The application's name is green-tea only if the last file and both properties count. */
    private Stream<String> launch(String... command) throws IOException {
        Files.writeString(folder.resolve("first.properties"), "beanpot.application-name = overridden");
        Files.writeString(folder.resolve("last.properties"), "beanpot.application-name = ${colour}-${drink}");
        String name = "beanpot-" + System.getProperty("version");
        List<String> arguments = new ArrayList<>();
        arguments.add(
                Path.of("target", name, name, "bin/beanpot").toAbsolutePath().toString());
        arguments.addAll(List.of(command));
        arguments.addAll(List.of("--config", "first.properties", "--config", "last.properties"));
        arguments.addAll(List.of("-Dcolour=green", "-Ddrink=tea"));
        arguments.add(Depot.with(Announcer.class, folder).toString());
        ProcessBuilder builder = new ProcessBuilder(arguments);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("BEANPOT_CACHE", "off");
        launcher = builder.directory(folder.toFile()).redirectErrorStream(true).start();
        return launcher.inputReader(UTF_8).lines();
    }
}
