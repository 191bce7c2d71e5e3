package io.beanpot.maven.internal.fork;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnginesTest {
    private static final Map<String, String> JARS = Map.of(
            "junit4", "junit:junit",
            "testng", "org.testng:testng",
            "api", "org.junit.jupiter:junit-jupiter-api",
            "engine", "org.junit.platform:junit-platform-engine");

    /** The expectations are what those versions of Surefire ran of a project with one test for each framework. */
    @ParameterizedTest
    @CsvSource({
        "3.6.1, junit4 testng api engine, junit-jupiter-engine junit-vintage-engine testng-engine",
        "3.5.3, junit4 testng api engine, junit-jupiter-engine",
        "3.5.3, junit4 testng api, junit-jupiter-engine junit-vintage-engine",
        "2.22.2, junit4 testng api engine, testng-engine",
        "2.12.4, junit4 api engine, junit-vintage-engine",
        "2.12.4, junit4, junit-vintage-engine"
    })
    void addsTheEnginesOfTheFrameworksThatSurefireWouldRun(String surefire, String jars, String engines) {
        Map<String, String> present = Stream.of(jars.split(" ", -1)).collect(toMap(JARS::get, any -> "1"));

        assertThat(Engines.needed(present, surefire, List.of()))
                .map(jar -> jar.split(":", -1)[1])
                .containsExactly(("junit-platform-launcher " + engines).split(" ", -1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"junit-vintage-engine", "surefire-junit47"})
    void addsTheEngineThatSurefiresOwnDependenciesAskFor(String dependency) {
        Map<String, String> present = Stream.of("junit4", "api", "engine").collect(toMap(JARS::get, any -> "1"));

        assertThat(Engines.needed(present, "3.5.3", List.of(dependency))).anyMatch(jar -> jar.contains("vintage"));
    }
}
