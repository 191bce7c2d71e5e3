package io.beanpot.migrating;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.EmbeddedContainer;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Sql;
import io.beanpot.support.TestModule;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Web and enterprise archives, packed or not. */
class BundlesTest extends ContainerTest {
    @Entity(name = "Visit")
    public static class Visit {
        @Id
        long id;
    }

    @Stateless
    public static class Front {
        @Inject
        Helper helper;

        @Resource(name = "greeting")
        String greeting;

        @Resource(lookup = "java:app/jdbc/visits")
        DataSource visits;

        @EJB(lookup = "java:module/Packed")
        Packed packed;

        @PersistenceContext
        EntityManager entities;

        public String describe() {
            return greeting + " " + packed.limit() + " " + entities.find(Visit.class, 1L) + " "
                    + Sql.column(visits, "select database()");
        }
    }

    public static class Helper {}

    @Stateless
    public static class Packed {
        @Resource(name = "limit")
        int limit;

        public int limit() {
            return limit;
        }
    }

    @Stateless
    public static class Back {
        @Resource(lookup = "java:app/env/region")
        String region;

        @Inject
        Shared shared;

        public String region() {
            return region;
        }
    }

    @ApplicationScoped
    public static class Shared {}

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void warIsOneModuleWithItsLibrariesAndItsWebXml(boolean packed) throws IOException {
        TestModule war = war("site");

        start(EmbeddedContainer.builder().modules(packed ? war.toJar(folder.resolve("site.war"), "") : war.folder()));

        assertThat(lookup("java:global/site/Front", Front.class).describe()).isEqualTo("hello 3 null [VISITS]");
        assertThat(lookup("java:global/site/Packed", Packed.class).limit()).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void earNamesTheApplicationAndLeavesNothingBehind(boolean packed) throws IOException {
        TestModule ear = module("shop.ear").file("META-INF/application.xml", """
                <application>
                  <module><ejb>back.jar</ejb></module>
                  <module><web><web-uri>site.war</web-uri><context-root>/</context-root></web></module>
                  <env-entry><env-entry-name>java:app/env/region</env-entry-name><env-entry-value>north</env-entry-value></env-entry>
                </application>""");
        module("back", Back.class).toJar(ear.folder().resolve("back.jar"), "");
        module("shared", Shared.class).toJar(ear.folder().resolve("lib/shared.jar"), "");
        module("shared").toJar(folder.resolve("site/WEB-INF/lib/shared.jar"), "");
        war("site").toJar(ear.folder().resolve("site.war"), "");
        List<Path> before = unpacked();

        start(EmbeddedContainer.builder()
                .modules(packed ? ear.toJar(folder.resolve("packed/shop.ear"), "") : ear.folder()));

        assertThat(lookup("java:global/shop/back/Back", Back.class).region()).isEqualTo("north");
        assertThat(lookup("java:global/shop/site/Front", Front.class).describe())
                .startsWith("hello 3");
        container.close();
        assertThat(unpacked()).isSubsetOf(before);
    }

    @Test
    void brokenBundlesAreNamed() throws IOException {
        Path escaping = folder.resolve("escaping.war");
        try (var zip = new ZipOutputStream(Files.newOutputStream(escaping))) {
            zip.putNextEntry(new ZipEntry("../outside"));
        }
        TestModule ear = module("a.ear")
                .file("META-INF/application.xml", "<application>\n<module><ejb>gone.jar</ejb></module></application>");

        assertThat(problemsOf(
                        new TestModule(escaping),
                        ear,
                        new TestModule(Files.writeString(folder.resolve("text.war"), "text"))))
                .containsExactly(
                        "escaping.war: its entry ../outside leads out of it.",
                        "a.ear/META-INF/application.xml:2: the application has no gone.jar.",
                        "text.war: cannot be unpacked: zip END header not found");
    }

    private TestModule war(String name) throws IOException {
        module(name + "/WEB-INF/classes", Front.class, Helper.class, Visit.class)
                .withDefaultUnit();
        module("packed-classes", Packed.class).toJar(folder.resolve(name + "/WEB-INF/lib/packed.jar"), "");
        return module(name)
                .file("WEB-INF/beans.xml", "<beans bean-discovery-mode='all'/>")
                .file("WEB-INF/web.xml", """
                <web-app>
                  <env-entry><env-entry-name>greeting</env-entry-name><env-entry-value>hello</env-entry-value></env-entry>
                  <env-entry><env-entry-name>limit</env-entry-name><env-entry-type>java.lang.Integer</env-entry-type><env-entry-value>3</env-entry-value></env-entry>
                  <data-source><name>java:app/jdbc/visits</name><class-name>org.h2.jdbcx.JdbcDataSource</class-name><url>jdbc:h2:mem:visits</url></data-source>
                </web-app>""");
    }

    private static List<Path> unpacked() throws IOException {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
            return files.filter(file -> file.getFileName().toString().matches("beanpot-\\d+"))
                    .toList();
        }
    }
}
