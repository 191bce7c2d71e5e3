package io.beanpot.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.ContainerException;
import io.beanpot.DeploymentException;
import io.beanpot.EmbeddedContainer;
import io.beanpot.support.ContainerTest;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Alternative;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

public class DiscoveryTest extends ContainerTest {
    public interface Greeter {
        String greet();
    }

    @Stateless
    public static class English implements Greeter {
        @Override
        public String greet() {
            return "hello";
        }
    }

    @Alternative
    @Dependent
    public static class French implements Greeter {
        @Override
        public String greet() {
            return "bonjour";
        }
    }

    @ApplicationScoped
    public static class Scoped {}

    public static class Plain {}

    private static final String OUTSIDER = """
            package outside;
            @jakarta.ejb.Stateless
            public class Outsider implements java.util.function.Supplier<String> {
                public String get() { return "from outside"; }
            }""";

    @Test
    void jarThatIsNotOnTheClassPathIsDeployedUnderItsFileName() throws IOException {
        Path jar =
                module("source").compile("outside.Outsider", OUTSIDER).toJar(folder.resolve("a folder/extra.jar"), "");

        start(EmbeddedContainer.builder().modules(jar));

        assertThat(((Supplier<?>) lookup("java:global/extra/Outsider", Supplier.class)).get())
                .isEqualTo("from outside");
    }

    @Test
    void classPathIsFollowedThroughManifests() throws IOException {
        module("beans", English.class).toJar(folder.resolve("lib dir/greetings.jar"), "");
        Path booter =
                module("empty").toJar(folder.resolve("booter.jar"), "lib%20dir/greetings.jar missing.jar booter.jar");
        Thread thread = Thread.currentThread();
        ClassLoader original = thread.getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {booter.toUri().toURL()}, original)) {
            thread.setContextClassLoader(loader);
            start(EmbeddedContainer.builder().modules("greetings"));

            assertThat(lookup("java:global/greetings/English", Greeter.class).greet())
                    .isEqualTo("hello");
        } finally {
            thread.setContextClassLoader(original);
        }
    }

    @Test
    void withoutBeansXmlOnlyClassesWithAScopeAreBeans() {
        deploy(Scoped.class, Plain.class);

        assertThat(container.bean(Scoped.class)).isNotNull();
        assertThatThrownBy(() -> container.bean(Plain.class))
                .isInstanceOf(ContainerException.class)
                .hasMessageContaining("No bean has the type");
    }

    @Test
    void beansXmlWidensDiscoveryAndExcludes() {
        deploy(module(Scoped.class, Plain.class)
                .beansXml(DiscoveryTest.class, "all", "<scan><exclude name='" + Scoped.class.getName() + "'/></scan>"));

        assertThat(container.bean(Plain.class)).isNotNull();
        assertThatThrownBy(() -> container.bean(Scoped.class)).isInstanceOf(ContainerException.class);
    }

    @Test
    void beansXmlEnablesAlternatives() {
        deploy(module(English.class, French.class)
                .beansXml(DiscoveryTest.class, "annotated", "<alternatives><class>#French</class></alternatives>"));

        assertThat(container.bean(Greeter.class).greet()).isEqualTo("bonjour");
    }

    @Test
    void builderNarrowsTheClassPathToClasses() {
        start(EmbeddedContainer.builder().classes(English.class, Plain.class));

        assertThat(container.bean(Greeter.class).greet()).isEqualTo("hello");
        assertThat(container.bean(Plain.class)).isNotNull();
        assertThatThrownBy(() -> container.bean(Scoped.class)).isInstanceOf(ContainerException.class);
    }

    @Test
    void builderNarrowsToPackagesExcludesAndEnablesAlternatives() {
        Path module = module(English.class, French.class, Scoped.class)
                .compile("outside.Outsider", OUTSIDER)
                .folder();

        start(EmbeddedContainer.builder()
                .modules(module)
                .packages("io.beanpot")
                .exclude(Scoped.class)
                .alternatives(French.class));

        assertThat(container.bean(Greeter.class).greet()).isEqualTo("bonjour");
        assertThatThrownBy(() -> container.bean(Scoped.class)).isInstanceOf(ContainerException.class);
        assertThatThrownBy(() -> container.bean(Supplier.class)).isInstanceOf(ContainerException.class);
    }

    @Test
    void whatCannotBeFoundIsNamed() {
        assertThatThrownBy(EmbeddedContainer.builder()
                        .modules("nowhere")
                        .modules(folder.resolve("gone.jar"))
                        .packages("no.such")::start)
                .isInstanceOf(DeploymentException.class)
                .hasMessageContainingAll(
                        "3 problems",
                        "module \"nowhere\": is not on the class path",
                        "gone.jar: there is no such jar or folder",
                        "package no.such: no module has a class in it");
    }

    @Test
    void brokenClassFileIsLeftOutWithAWarning() {
        deploy(module(English.class).file("Broken.class", "Broken"));

        assertThat(container.bean(Greeter.class).greet()).isEqualTo("hello");
        assertThat(warnings.take()).singleElement().asString().contains("Broken.class", "no valid class file");
    }
}
