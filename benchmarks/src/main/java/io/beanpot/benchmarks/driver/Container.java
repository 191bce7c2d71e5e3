package io.beanpot.benchmarks.driver;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A container under measurement, with what a project adds to its build for it. */
enum Container {
    BEANPOT("io.beanpot:beanpot-container-impl:0.1.0"),
    OPENEJB(
            "org.apache.tomee:openejb-core:10.1.2",
            "org.apache.activemq:activemq-ra:6.1.7",
            "org.apache.activemq:activemq-broker:6.1.7",
            "org.apache.activemq:activemq-jdbc-store:6.1.7",
            "com.h2database:h2:" + Container.H2_VERSION);

    /** The one that Beanpot brings. */
    private static final String H2_VERSION = "2.5.252";

    static final String RUNNER = "io.beanpot:beanpot-junit-runner:0.1.0";
    static final String WEB = "io.beanpot:beanpot-web:0.1.0";
    static final String JUNIT = "junit:junit:4.13.2";

    private final String coordinates;

    Container(String... coordinates) {
        this.coordinates = String.join(" ", coordinates);
    }

    List<String> dependenciesWith(String... more) {
        return Stream.concat(Pattern.compile(" ").splitAsStream(coordinates), Stream.of(more))
                .toList();
    }

    /** The system properties that give it an H2 in memory, as Beanpot has by itself. */
    List<String> settings() {
        return this == BEANPOT
                ? List.of()
                : List.of(
                        "-Ddatabase=new://Resource?type=DataSource",
                        "-Ddatabase.JdbcDriver=org.h2.Driver",
                        "-Ddatabase.JdbcUrl=jdbc:h2:mem:app");
    }

    List<String> settingsWith(List<String> flags) {
        return Stream.concat(settings().stream(), flags.stream()).toList();
    }
}
