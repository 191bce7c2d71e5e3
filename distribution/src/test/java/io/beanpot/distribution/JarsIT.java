package io.beanpot.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledIfSystemProperty(
        named = "quick",
        matches = ".*",
        disabledReason = "-Dquick makes no jars of sources and Javadoc")
class JarsIT {
    @ParameterizedTest
    @CsvSource({
        "container-api, io.beanpot.api, io/beanpot/EmbeddedContainer",
        "container-impl, io.beanpot.container, io/beanpot/naming/EmbeddedContextFactory",
        "junit-runner, io.beanpot.test, io/beanpot/test/Deploy"
    })
    void jarHasAModuleNameSourcesAndJavadoc(String folder, String module, String type) throws IOException {
        String stem = "../" + folder + "/target/beanpot-" + folder + "-" + System.getProperty("version");

        assertThat(ModuleFinder.of(Path.of(stem + ".jar")).find(module)).isPresent();
        try (ZipFile sources = new ZipFile(stem + "-sources.jar");
                ZipFile javadoc = new ZipFile(stem + "-javadoc.jar")) {
            assertThat(sources.getEntry(type + ".java")).isNotNull();
            assertThat(javadoc.stream().map(ZipEntry::getName))
                    .contains(type + ".html")
                    .noneMatch(name -> name.contains("/internal/"));
        }
    }

    @Test
    void webJarHasAModuleNameAndSources() {
        String stem = "../web/target/beanpot-web-" + System.getProperty("version");

        assertThat(ModuleFinder.of(Path.of(stem + ".jar")).find("io.beanpot.web"))
                .isPresent();
        assertThat(Path.of(stem + "-sources.jar")).isRegularFile();
    }

    @ParameterizedTest
    @CsvSource({"ee10, narayana-jta, Apache-2.0.txt", "javax, activemq-broker, org/apache/activemq/.*/NOTICE"})
    void bundleListsItsLibrariesAndHasTheirLicences(String edition, String library, String text) throws IOException {
        try (ZipFile bundle = new ZipFile("../editions/libraries/" + edition + "/target/beanpot-libraries-" + edition
                + "-" + System.getProperty("version") + ".jar")) {
            assertThat(bundle.getInputStream(bundle.getEntry("META-INF/THIRD-PARTY.txt")))
                    .asString(UTF_8)
                    .containsPattern(":" + library + ":\\S+ - Apache");
            assertThat(bundle.stream().map(ZipEntry::getName))
                    .anyMatch(name -> name.matches("META-INF/third-party/" + text))
                    .noneMatch(name -> name.matches("(META-INF/)?(LICENSE|NOTICE).*"));
        }
    }
}
