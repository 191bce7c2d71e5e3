package io.beanpot.distribution;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Does to a WAR what {@code docs/first-test.md} says, with the page's own blocks of code. */
@Timeout(600)
class FirstTestIT {
    private static final Pattern POM_CHANGE = Pattern.compile("(?s)```xml\n(<(\\w+)>.*?)```");
    private static final Pattern NEW_FILE = Pattern.compile("(?s)`(src/test/[^`]+)`:\n\n```\\w+\n(.*?)```");

    private SeparateProject war;

    @BeforeEach
    void copyTheWar(@TempDir Path folder) throws IOException {
        war = SeparateProject.copy(Path.of("src/first-test"), folder.resolve("library"));
    }

    @Test
    void worksForJakartaEe11() throws Exception {
        followThePage("");

        assertThatItsTestsPass();
    }

    @Test
    @Tag("slow")
    void worksForJakartaEe10() throws Exception {
        followThePage("-ee10");
        editEachFile(text -> text.replace("<version>11.0.0<", "<version>10.0.0<"));

        assertThatItsTestsPass();
    }

    @Test
    @Tag("slow")
    void worksForJavaEe8OnJava8Source() throws Exception {
        followThePage("-javax");
        editEachFile(text -> text.replace("import jakarta.", "import javax.")
                .replace(">jakarta.platform<", ">javax<")
                .replace(">jakarta.jakartaee-api<", ">javaee-api<")
                .replace("<version>11.0.0<", "<version>8.0.1<")
                .replace(">17</maven.compiler.", ">1.8</maven.compiler.")
                .replace("https://jakarta.ee/xml/ns/", "http://xmlns.jcp.org/xml/ns/")
                .replace("version=\"3.0\"", "version=\"2.2\""));

        assertThatItsTestsPass();
    }

    private void followThePage(String editionSuffix) throws IOException {
        String page = Files.readString(Path.of("../docs/first-test.md"));
        Path pom = war.folder().resolve("pom.xml");
        List<MatchResult> changes = POM_CHANGE.matcher(page).results().toList();
        assertThat(changes).extracting(change -> change.group(2)).contains("dependency");
        for (MatchResult change : changes) {
            String endOfParent = switch (change.group(2)) {
                case "dependency" -> "\n  </dependencies>\n\n";
                case "plugin" -> "</plugins>";
                default -> "</project>";
            };
            String added = change.group(1).replaceAll("beanpot-(junit-runner|web)", "$0" + editionSuffix);
            Files.writeString(pom, Files.readString(pom).replace(endOfParent, added + endOfParent));
        }
        for (MatchResult block : NEW_FILE.matcher(page).results().toList()) {
            Path file = war.folder().resolve(block.group(1));
            Files.createDirectories(file.getParent());
            Files.writeString(file, block.group(2));
        }
    }

    private void editEachFile(UnaryOperator<String> edit) throws IOException {
        try (Stream<Path> files = Files.walk(war.folder())) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.writeString(file, edit.apply(Files.readString(file)));
            }
        }
    }

    private void assertThatItsTestsPass() throws IOException, InterruptedException {
        Process maven = war.maven(Stream.of("test"));
        String output = maven.inputReader().lines().collect(joining("\n"));

        assertThat(output).contains("Tests run: 2, Failures: 0, Errors: 0, Skipped: 0");
        assertThat(maven.waitFor()).as(output).isZero();
    }
}
