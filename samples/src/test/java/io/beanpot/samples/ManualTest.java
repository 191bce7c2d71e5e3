package io.beanpot.samples;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the manual true to the code. */
class ManualTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern EXAMPLE = Pattern.compile("(?s)```java\n(.*?)```");
    private static final Pattern LINK = Pattern.compile("]\\(([^)#]*)(?:#([^)]+))?\\)");

    static Stream<Path> pages() throws IOException {
        return Stream.concat(Stream.of(ROOT.resolve("README.md")), filesIn(ROOT.resolve("docs"), ".md").stream());
    }

    /**
     * An example may leave lines out, but has none that is not in one sample or separate project, in that order. The one whole
     * file in the package {@code example} is run by {@code FirstTestIT}.
     */
    @ParameterizedTest
    @MethodSource("pages")
    void eachExampleIsCodeThatRunsHere(Path page) throws IOException {
        List<String> samples = Stream.of(
                        filesIn(Path.of("src"), ".java"), filesIn(ROOT.resolve("distribution/src"), ".java"))
                .flatMap(List::stream)
                .map(file -> bare(read(file)))
                .toList();

        assertThat(EXAMPLE.matcher(read(page)).results().map(example -> example.group(1)))
                .filteredOn(example -> !(page.endsWith("first-test.md") && example.startsWith("package example;")))
                .allMatch(example -> {
                    Pattern lines = Pattern.compile(example.lines()
                            .map(line -> Pattern.quote(bare(line)))
                            .collect(joining(".*?")));
                    return samples.stream()
                            .anyMatch(sample -> lines.matcher(sample).find());
                });
    }

    @ParameterizedTest
    @MethodSource("pages")
    void eachLinkLeadsSomewhere(Path page) {
        assertThat(LINK.matcher(read(page)).results()).allSatisfy(link -> {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(read(target)
                                .lines()
                                .filter(line -> line.startsWith("#"))
                                .map(ManualTest::anchor))
                        .contains(link.group(2));
            }
        });
    }

    @ParameterizedTest
    @MethodSource("pages")
    void eachKeyIsOneThatTheReferenceLists(Path page) {
        List<String> listed = Pattern.compile("(?m)^#\\s*(beanpot\\.\\S+)")
                .matcher(read(ROOT.resolve("conf/beanpot.properties")))
                .results()
                .map(key -> key.group(1))
                .toList();

        assertThat(Pattern.compile("(?<![\\w./])beanpot\\.(?!properties)[\\w.*<>-]*\\w")
                        .matcher(read(page))
                        .results()
                        .map(MatchResult::group))
                .allMatch(key -> listed.stream()
                        .anyMatch(known -> known.startsWith(key + ".") || key.matches(known.replace("*", ".+"))));
    }

    /** In a quoted message, an ellipsis stands for what varies. */
    @Test
    void troubleshootingQuotesMessagesThatTheCodeHas() throws IOException {
        StringBuilder source = new StringBuilder();
        for (String module : List.of("container-impl", "junit-runner", "web", "maven-plugin")) {
            filesIn(ROOT.resolve(module + "/src/main"), ".java").forEach(file -> source.append(read(file)));
        }
        String texts = source.toString().replaceAll("\"\\s+\\+ \"", "");

        assertThat(Pattern.compile("(?m)^\\| \\*\\*(.+?)\\*\\* \\|")
                        .matcher(read(ROOT.resolve("docs/troubleshooting.md")))
                        .results()
                        .flatMap(row -> Stream.of(row.group(1).split("…", -1)))
                        .map(String::strip))
                .hasSizeGreaterThan(20)
                .allMatch(texts::contains);
    }

    private static String anchor(String heading) {
        return heading.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-').toLowerCase(Locale.ROOT);
    }

    private static String bare(String code) {
        return code.replaceAll("\\s//.*", "").replaceAll("\\s", "");
    }

    private static List<Path> filesIn(Path folder, String extension) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(extension))
                    .sorted()
                    .toList();
        }
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
