package io.beanpot.internal.application.scan;

import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.Pattern;

/** The libraries that come with the container and with tests. They hold no beans to deploy, and thousands of classes. */
final class KnownLibraries {

    /**
     * A library's package, and a class that only the library has. The package's name alone proves nothing, since an
     * application may use it too.
     */
    private record Library(String root, String marker) {}

    /** Found in any jar, as in one that bundles them with an application. */
    private static final List<Library> KNOWN = List.of(
            new Library("com/arjuna/", "ats/jta/TransactionManager"),
            new Library("com/fasterxml/", "jackson/core/JsonParser"),
            new Library("com/google/common/", "base/Preconditions"),
            new Library("com/sun/", "ejb/containers/BaseContainer"),
            new Library("com/sun/faces/", "RIConstants"),
            new Library("com/tngtech/archunit/", "ArchConfiguration"),
            new Library("io/agroal/", "api/AgroalDataSource"),
            new Library("io/beanpot/internal/", "container/Deployer"),
            new Library("io/beanpot/test/", "Deploy"),
            new Library("io/beanpot/junit/", "EmbeddedContainerRunner"),
            new Library("jakarta/", "ejb/Stateless"),
            new Library("jakarta/faces/", "context/FacesContext"),
            new Library("javax/", "ejb/Stateless"),
            new Library("kotlin/", "Unit"),
            new Library("liquibase/", "Liquibase"),
            new Library("net/bytebuddy/", "ByteBuddy"),
            new Library("org/antlr/", "v4/runtime/Parser"),
            new Library("org/apache/activemq/", "ActiveMQConnection"),
            new Library("org/apache/derby/", "impl/jdbc/EmbedConnection"),
            new Library("org/apache/myfaces/", "webapp/StartupServletContextListener"),
            new Library("org/apache/openejb/", "OpenEJB"),
            new Library("org/apache/openjpa/", "kernel/Broker"),
            new Library("org/apache/poi/", "util/IOUtils"),
            new Library("org/apache/webbeans/", "config/WebBeansContext"),
            new Library("org/apache/xmlbeans/", "XmlObject"),
            new Library("org/assertj/", "core/api/Assertions"),
            new Library("org/dbunit/", "IDatabaseTester"),
            new Library("org/easymock/", "EasyMock"),
            new Library("org/eclipse/persistence/", "Version"),
            new Library("org/flywaydb/", "core/Flyway"),
            new Library("org/glassfish/", "embeddable/GlassFish"),
            new Library("org/glassfish/expressly/", "ExpressionFactoryImpl"),
            new Library("org/glassfish/jaxb/", "runtime/v2/ContextFactory"),
            new Library("org/gradle/", "api/Project"),
            new Library("org/h2/", "Driver"),
            new Library("org/hibernate/", "Session"),
            new Library("org/hibernate/validator/", "HibernateValidator"),
            new Library("org/hsqldb/", "jdbc/JDBCDriver"),
            new Library("org/jboss/jandex/", "Indexer"),
            new Library("org/jboss/weld/", "bootstrap/WeldBootstrap"),
            new Library("org/junit/", "Test"),
            new Library("org/junit/", "jupiter/api/Test"),
            new Library("org/mockito/", "Mockito"),
            new Library("org/omnifaces/", "ApplicationListener"),
            new Library("org/postgresql/", "Driver"),
            new Library("org/primefaces/", "PrimeFaces"),
            new Library("org/testng/", "TestNG"),
            new Library("picocli/", "CommandLine"));

    /** These are not even opened, which would take a tenth of a start. */
    private static final Pattern JARS = Pattern.compile(
            "(beanpot-(container-api|container-impl|junit-runner|libraries|web)(-ee10|-javax)?|(jakarta|javax)\\.([\\w.-]+-api|el|persistence|mail|json|activation|inject)"
                    + "|javaee(-web)?-api|jboss-[\\w-]+-api_[\\d.]+_spec|org\\.eclipse\\.persistence\\.[\\w.]+"
                    + "|hibernate-commons-annotations|antlr|jaxb-api|FastInfoset|stax-ex"
                    + "|weld-(api|spi|core-impl|ejb|jta|lite-extension-translator|se-core|environment-common|servlet-core|web|jsf)"
                    + "|hibernate-(core|models|validator|validator-cdi|accessor|envers|jcache|community-dialects)|narayana-jta"
                    + "|agroal-(api|pool|narayana)|activemq-(broker|client|kahadb-store|openwire-legacy|protobuf)|h2|jandex|picocli|expressly|classmate"
                    + "|jboss-(logging|classfilewriter|transaction-spi)|byte-buddy(-agent)?|objenesis|antlr4-runtime|jaxb-(core|runtime)|txw2|angus-(activation|mail)"
                    + "|istack-commons-runtime|hawtbuf|slf4j-api|log4j-(api|core)|jspecify|jackson-(annotations|core|databind)|snakeyaml|dbunit|rgxgen"
                    + "|commons-(beanutils|codec|collections4?|compress|csv|io|lang3?|math3|text)|poi-ooxml(-lite|-full)?"
                    + "|jersey-(client|common|server|hk2|bean-validation|entity-filtering|container-servlet(-core)?|media-[\\w-]+?|\\w+-connector)"
                    + "|tomcat-embed-core|http(client|core)5?(-h2)?|yasson|parsson|mimepull|javassist|aopalliance-repackaged|osgi-resource-locator|asm"
                    + "|smallrye-(config(-core|-common|-microprofile)?|common-\\w+)|microprofile-config-api|groovy(-json|-xml)?|rest-assured(-common)?"
                    + "|hk2-(api|locator|utils)|surefire-(api|booter|shared-utils)|idea_rt"
                    + "|junit|junit-(jupiter|platform)-\\w+|hamcrest(-core)?|assertj-core|mockito-core|testng|postgresql)(-\\d.*)?\\.jar");

    private KnownLibraries() {}

    /** Whether a class file is one of Beanpot's internal ones. */
    static boolean isOwn(String path) {
        return path.startsWith("io/beanpot/internal/")
                || path.startsWith("io/beanpot/test/internal/")
                || path.startsWith("io/beanpot/web/internal/");
    }

    static boolean isJar(Path file) {
        return JARS.matcher(String.valueOf(file.getFileName())).matches();
    }

    /** The packages of the libraries that a jar holds, each as the start of an entry's name. */
    static List<String> packagesIn(JarFile jar) {
        return KNOWN.stream()
                .filter(library -> jar.getEntry(library.root() + library.marker() + ".class") != null)
                .map(Library::root)
                .toList();
    }
}
