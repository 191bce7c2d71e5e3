package io.beanpot.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.beanpot.DeploymentException;
import io.beanpot.EmbeddedContainer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A missing module ends each start once the configuration is checked, so no value is connected to or written to. */
class ConfigurationKeysIT {
    private static final Path ACCEPTED_VALUES =
            Path.of("src/test/resources/io/beanpot/compatibility/accepted-values.properties");

    static Stream<Arguments> keys() throws IOException {
        return read(ACCEPTED_VALUES).entrySet().stream().map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("keys")
    void keyTakesEachOfItsValues(String key, String values) {
        assertThat(values.split("\\|", -1))
                .allSatisfy(value -> assertThat(problemsOf(key, value.strip())).isEmpty());
    }

    @ParameterizedTest
    @MethodSource("io.beanpot.compatibility.Release#all")
    void eachReleasedKeyIsListedAndTakesItsDefault(Release release) throws IOException {
        Properties defaults = read(release.file("keys.properties"));

        assertThat(defaults.stringPropertyNames())
                .as("the keys of %s, which %s must list", release, ACCEPTED_VALUES)
                .isNotEmpty()
                .isSubsetOf(read(ACCEPTED_VALUES).stringPropertyNames());
        assertThat(defaults.stringPropertyNames())
                .filteredOn(key -> !key.contains("*"))
                .allSatisfy(key ->
                        assertThat(problemsOf(key, defaults.getProperty(key))).isEmpty());
    }

    @Test
    void missingModuleHidesNoWrongKeyOrValue() {
        assertThat(problemsOf("beanpot.never-released", "1")).hasSize(1);
        assertThat(problemsOf("beanpot.datasource.*.reset", "never released")).hasSize(1);
    }

    private static List<String> problemsOf(String key, String value) {
        EmbeddedContainer.Builder builder =
                EmbeddedContainer.builder().modules(Path.of("missing.jar")).property(key.replace("*", "shop"), value);
        return catchThrowableOfType(DeploymentException.class, builder::start).problems().stream()
                .filter(problem -> !problem.startsWith("missing.jar:"))
                .toList();
    }

    private static Properties read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            Properties properties = new Properties();
            properties.load(in);
            return properties;
        }
    }
}
