package io.beanpot.internal.scan;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The libraries that come with the container and with tests. They hold no beans, and thousands of classes. */
final class Libraries {
    static final String OWN = "io/beanpot/internal/";

    /** Their classes are passed over wherever they are, as in a jar that bundles them with an application. */
    private static final List<String> PACKAGES = List.of(
            "com/arjuna/",
            "com/fasterxml/",
            "com/google/common/",
            "com/sun/",
            "com/tngtech/archunit/",
            "io/agroal/",
            OWN,
            "io/beanpot/junit/",
            "jakarta/",
            "javax/",
            "junit/",
            "kotlin/",
            "liquibase/",
            "net/bytebuddy/",
            "org/antlr/",
            "org/apache/activemq/",
            "org/apache/commons/",
            "org/apache/logging/",
            "org/apache/maven/",
            "org/apache/openejb/",
            "org/apache/openjpa/",
            "org/apache/webbeans/",
            "org/eclipse/persistence/",
            "org/gradle/",
            "com/intellij/",
            "org/hsqldb/",
            "org/apache/derby/",
            "org/apache/poi/",
            "org/apache/xmlbeans/",
            "org/assertj/",
            "org/dbunit/",
            "org/easymock/",
            "org/eclipse/angus/",
            "org/flywaydb/",
            "org/fusesource/",
            "org/glassfish/",
            "org/h2/",
            "org/hamcrest/",
            "org/hibernate/",
            "org/jboss/classfilewriter/",
            "org/jboss/jandex/",
            "org/jboss/logging/",
            "org/jboss/narayana/",
            "org/jboss/tm/",
            "org/jboss/weld/",
            "org/junit/",
            "org/mockito/",
            "org/objenesis/",
            "org/openxmlformats/",
            "org/postgresql/",
            "org/slf4j/",
            "org/testng/",
            "org/yaml/",
            "picocli/");

    /** These are not even opened, which would take a tenth of a start. */
    private static final Pattern JARS = Pattern.compile(
            "(beanpot-(container-api|container-impl|junit-runner)|jakarta\\.[\\w.-]+-api|jakarta\\.el"
                    + "|weld-(api|spi|core-impl|ejb|jta|lite-extension-translator)|hibernate-(core|models|validator|validator-cdi)|narayana-jta"
                    + "|agroal-(api|pool|narayana)|activemq-(broker|client|kahadb-store|openwire-legacy|protobuf)|h2|jandex|picocli|expressly|classmate"
                    + "|jboss-(logging|classfilewriter|transaction-spi)|byte-buddy(-agent)?|objenesis|antlr4-runtime|jaxb-(core|runtime)|txw2|angus-activation"
                    + "|istack-commons-runtime|hawtbuf|slf4j-api|jspecify|jackson-(annotations|core|databind)|snakeyaml|dbunit|rgxgen|commons-(codec|csv|io)"
                    + "|junit|junit-(jupiter|platform)-\\w+|hamcrest(-core)?|assertj-core|mockito-core|testng|postgresql)(-\\d.*)?\\.jar");

    private Libraries() {}

    static boolean isJar(Path file) {
        return JARS.matcher(String.valueOf(file.getFileName())).matches();
    }

    static boolean hasClass(String name) {
        for (String library : PACKAGES) {
            if (name.startsWith(library)) {
                return true;
            }
        }
        return false;
    }
}
