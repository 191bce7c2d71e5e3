package io.beanpot.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.support.platform.Edition;
import io.beanpot.support.ClassPaths;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.TestModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is on the class path beside the application, and what is not. */
class LibrariesTest extends ContainerTest {

    @ParameterizedTest
    @ValueSource(strings = {"com.sun.shop", "org.glassfish.shop", "org.hibernate.shop", "jakarta.tutorial"})
    void beanInAJarIsDeployedWhateverItsPackage(String name) throws Exception {
        Path jar = module("source")
                .compile(name + ".Till", "package " + name + "; @jakarta.ejb.Stateless public class Till {}")
                .toJar(folder.resolve("till.jar"), "");

        ClassPaths.with(List.of(jar), () -> start(EmbeddedContainer.builder()));

        assertThat(lookup("java:global/till/Till", Object.class).getClass().getName())
                .startsWith(name + ".Till");
    }

    @Test
    void apiThatWasOnlyThereToCompileIsNamedWithTheLineToAdd() throws IOException {
        TestModule module = module().file(
                        "jakarta/faces/context/FacesContext.java",
                        "package jakarta.faces.context; public class FacesContext {}")
                .compile("shop.Page", """
                        package shop;
                        @jakarta.ejb.Stateless
                        public class Page { @jakarta.inject.Inject jakarta.faces.context.FacesContext faces; }""");
        Files.delete(module.folder().resolve("jakarta/faces/context/FacesContext.class"));

        String jar =
                Edition.CURRENT == Edition.EE11 ? "jakarta.faces:jakarta.faces-api:" : Edition.CURRENT.platformApi();

        assertThat(problemsOf(module))
                .anySatisfy(problem -> assertThat(problem)
                        .contains("shop.Page: uses jakarta.faces.context.FacesContext", "compileOnly")
                        .contains("testImplementation(\"" + jar));
        assertThat(warnings.take()).singleElement().asString().contains(jar);
    }

    @Test
    void stringThatNamesAFileOfAnApiIsNoUseOfIt() {
        deploy(module().compile(
                        "shop.Probe",
                        "package shop; class Probe { String file = \"jakarta/faces/context/FacesContext.class\"; }"));

        assertThat(warnings.take()).isEmpty();
    }

    @Test
    void annotationThatOnlyAServerActsOnIsNamedOnce() {
        deploy(module().file(
                        "jakarta/servlet/annotation/WebListener.java",
                        "package jakarta.servlet.annotation;"
                                + " @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) public @interface WebListener {}")
                .compile("shop.Seeder", "package shop; @jakarta.servlet.annotation.WebListener public class Seeder {}")
                .compile(
                        "shop.Sweeper",
                        "package shop; @jakarta.servlet.annotation.WebListener public class Sweeper {}"));

        assertThat(warnings.take()).singleElement().asString().contains("shop.Seeder: @WebListener has no effect");
    }
}
