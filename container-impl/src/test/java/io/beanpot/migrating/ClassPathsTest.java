package io.beanpot.migrating;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.EmbeddedContainer;
import io.beanpot.support.ClassPaths;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Jndi;
import io.beanpot.support.TestModule;
import jakarta.ejb.Stateless;
import jakarta.ejb.embeddable.EJBContainer;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Class paths as build tools and IDEs make them, with all that has crept into them. */
class ClassPathsTest extends ContainerTest {
    @Entity(name = "Page")
    public static class Page {
        @Id
        long id;
    }

    @Stateless
    public static class Pages {
        @PersistenceContext
        EntityManager entities;

        public Page find() {
            return entities.find(Page.class, 1L);
        }
    }

    @Stateless
    public static class Plain {}

    @Stateless
    public static class Deleted {}

    @ParameterizedTest
    @CsvSource({
        "target/classes, target/classes, classes",
        "build/classes/java/main, build/resources/main, main",
        "out/production/classes, out/production/resources, classes",
        "bin/main, bin/main, main",
        "bin, bin, bin",
        "build/classes, build/classes, classes"
    })
    void buildsOutputIsOneModuleThatAnswersToItsProjectAndItsFolder(String classes, String resources, String own)
            throws Exception {
        String project = "my work #1 100% [a+b]!/shop/";
        List<Path> entries = List.of(
                folder.resolve("missing.jar"),
                module(project + classes, Page.class, Pages.class).folder(),
                module(project + resources)
                        .withDefaultUnit()
                        .ejbJar(getClass(), "<module-name>store</module-name>")
                        .folder());

        onClassPath(
                entries,
                () -> assertThat(List.of("store", "shop", own))
                        .allSatisfy(name -> assertThat(lookup("java:global/" + name + "/Pages", Pages.class)
                                        .find())
                                .isNull()));
    }

    @Test
    void namedFolderOfClassesBringsItsResources() {
        module("shop/build/resources/main").withDefaultUnit();

        assertThat(deploy(module("shop/build/classes/java/main", Page.class, Pages.class))
                        .bean(Pages.class)
                        .find())
                .isNull();
    }

    @Test
    void folderAndItsOwnJarAreDeployedOnceUnderTheNamesOfBoth() throws Exception {
        TestModule classes =
                module("shop/target/classes", Page.class, Pages.class).withDefaultUnit();
        Path stale = module("old", Page.class, Pages.class, Deleted.class)
                .withDefaultUnit()
                .toJar(folder.resolve("shop/target/shop-ejb-1.0-SNAPSHOT.jar"), "");
        Path shaded = module("shaded", Pages.class, Plain.class).toJar(folder.resolve("all.jar"), "");

        onClassPath(List.of(classes.folder(), stale, shaded), () -> {
            assertThat(lookup("java:global/shop-ejb/Pages", Pages.class))
                    .isEqualTo(lookup("java:global/classes/Pages", Pages.class));
            assertThat(lookup("java:global/all/Plain", Plain.class)).isNotNull();
            assertThatThrownBy(() -> container.bean(Deleted.class)).hasMessageStartingWith("No bean has the type");
        });
    }

    @Test
    void nameThatTwoProjectsShareStillServesWhereOnlyOneHasTheBean() throws Exception {
        onClassPath(
                List.of(
                        module("a/target/classes", Plain.class).folder(),
                        module("b/target/classes", Deleted.class).folder()),
                () -> {
                    assertThat(lookup("java:global/classes/Deleted", Deleted.class))
                            .isNotNull();
                    assertThatThrownBy(() -> lookup("java:global/a/Plane", Plain.class))
                            .hasMessageContaining("The nearest names are java:global/a/Plain");
                });
    }

    @Test
    void multiReleaseJarGivesTheClassesOfThisJava() throws Exception {
        String source = "package lib; @jakarta.ejb.Stateless(name = \"%s\") public class Versioned {}";
        TestModule jar = module("jar").compile("lib.Versioned", source.formatted("Base"));
        for (String version : List.of("11", "99")) {
            Path compiled = module(version)
                    .compile("lib.Versioned", source.formatted("For" + version))
                    .folder()
                    .resolve("lib/Versioned.class");
            jar.file("META-INF/versions/" + version + "/lib/Versioned.class", Files.readAllBytes(compiled));
        }
        Path file = jar.toJar(folder.resolve("lib.jar"), "");
        try (var zip = FileSystems.newFileSystem(file)) {
            Files.writeString(zip.getPath("META-INF/MANIFEST.MF"), "Manifest-Version: 1.0\nMulti-Release: true\n");
        }

        onClassPath(
                List.of(file),
                () -> assertThat(lookup("java:global/lib/For11", Object.class)).isNotNull());
    }

    @Test
    void libraryClassesThatCannotBeLoadedAreLeftOut() throws Exception {
        TestModule library = module("library")
                .beansXml(getClass(), "all", "")
                .compile("lib.Absent", "package lib; public class Absent {}")
                .compile("lib.Child", "package lib; public class Child extends Absent {}")
                .compile(
                        "lib.User",
                        "package lib; public class User { java.util.List<Absent> all; Absent one() { return null; } }")
                .compile("lib.Future", "package lib; public class Future {}");
        Files.delete(library.folder().resolve("lib/Absent.class"));
        makeTooNew(library, "lib/Future.class");

        onClassPath(
                List.of(module(Plain.class).folder(), library.toJar(folder.resolve("lib.jar"), "")),
                () -> assertThat(container.bean(Plain.class)).isNotNull());
    }

    @Test
    void beanForALaterJavaIsNamed() throws IOException {
        TestModule module =
                module().compile("app.Future", "package app; @jakarta.ejb.Stateless public class Future {}");
        makeTooNew(module, "app/Future.class");

        assertThat(problemsOf(module))
                .singleElement()
                .asString()
                .startsWith("app.Future: is compiled for a later Java than this one");
    }

    public static class Portable implements Extension {
        void add(@Observes AfterBeanDiscovery discovery) {
            discovery.addBean().types(String.class).createWith(context -> "from the extension");
        }
    }

    @Test
    void extensionRunsAndABrokenOneIsNamed() {
        String services = "META-INF/services/";
        deploy(module().file(services + Extension.class.getName(), Portable.class.getName()));

        assertThat(container.bean(String.class)).isEqualTo("from the extension");

        assertThat(problemsOf(module("broken").file(services + Extension.class.getName(), "no.Such")))
                .singleElement()
                .asString()
                .contains("no.Such not found");
    }

    @Test
    void secondProviderIsNamed() throws Exception {
        TestModule other = module("other")
                .file("META-INF/services/jakarta.ejb.spi.EJBContainerProvider", "# Theirs\ncom.example.Provider");

        ClassPaths.with(
                List.of(other.folder()), () -> EJBContainer.createEJBContainer().close());

        assertThat(warnings.take()).singleElement().asString().contains("com.example.Provider in " + other.folder());
    }

    @ParameterizedTest
    @CsvSource({
        "java:jboss/datasources/ExampleDS, java:comp/DefaultDataSource",
        "jdbc/__default, java:comp/DefaultDataSource",
        "java:/ConnectionFactory, java:comp/DefaultJMSConnectionFactory",
        "java:/JmsXA, java:comp/DefaultJMSConnectionFactory",
        "java:jboss/DefaultJMSConnectionFactory, java:comp/DefaultJMSConnectionFactory",
        "jms/__defaultConnectionFactory, java:comp/DefaultJMSConnectionFactory",
        "java:jboss/UserTransaction, java:comp/UserTransaction",
        "UserTransaction, java:comp/UserTransaction",
        "java:jboss/TransactionManager, java:comp/TransactionManager",
        "java:appserver/TransactionManager, java:comp/TransactionManager",
        "java:jboss/TransactionSynchronizationRegistry, java:comp/TransactionSynchronizationRegistry",
        "java:jboss/ee/concurrency/executor/default, java:comp/DefaultManagedExecutorService"
    })
    void serversNameForADefaultResolves(String name, String standard) {
        deploy();

        assertThat(Jndi.lookup(name)).isEqualTo(Jndi.lookup(standard));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "ISO-8859-1"})
    void oldDescriptorLoadsWithoutItsDtd(String encoding) {
        String descriptor = """
                <?xml version="1.0" encoding="%s"?>
                <!DOCTYPE ejb-jar PUBLIC "-//Sun Microsystems, Inc.//DTD Enterprise JavaBeans 2.0//EN" "not-there.dtd">
                <ejb-jar xmlns="http://java.sun.com/xml/ns/javaee"><module-name>café</module-name></ejb-jar>""";
        deploy(module(Plain.class)
                .file("META-INF/ejb-jar.xml", descriptor.formatted(encoding).getBytes(Charset.forName(encoding))));

        assertThat(lookup("java:global/café/Plain", Plain.class)).isNotNull();
    }

    private void onClassPath(List<Path> entries, Runnable checks) throws Exception {
        ClassPaths.with(entries, () -> {
            try (EmbeddedContainer ignored = start(EmbeddedContainer.builder())) {
                checks.run();
            }
        });
    }

    private static void makeTooNew(TestModule module, String name) throws IOException {
        byte[] content = Files.readAllBytes(module.folder().resolve(name));
        content[7] = 120;
        module.file(name, content);
    }
}
