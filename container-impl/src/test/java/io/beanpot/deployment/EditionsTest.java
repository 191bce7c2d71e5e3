package io.beanpot.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.support.platform.Edition;
import io.beanpot.support.ClassPaths;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.TestModule;
import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** An application of the other namespace is told which edition it needs. */
class EditionsTest extends ContainerTest {
    private static final Edition OTHER = Edition.CURRENT == Edition.JAVAX ? Edition.EE10 : Edition.JAVAX;
    private static final String EJB = OTHER.namespace() + ".ejb";
    private static final String ADVICE =
            "use io.beanpot:beanpot-container-impl" + (OTHER == Edition.JAVAX ? "-javax" : "-ee10");

    @Stateless
    public static class Plain {}

    private TestModule foreign() {
        return module("foreign").compile("app.Foreign", "package app; @" + EJB + ".Stateless public class Foreign {}");
    }

    @Test
    void ownClassesOfTheOtherNamespaceStopTheStart() {
        assertThat(problemsOf(foreign()))
                .singleElement()
                .asString()
                .contains("is compiled against " + EJB + ": app.Foreign has @" + EJB + ".Stateless.", ADVICE);
    }

    @Test
    void jarOfTheOtherNamespaceIsLeftOutUnlessItHasAllTheBeans() throws Exception {
        Path jar = foreign().toJar(folder.resolve("foreign.jar"), "");
        EmbeddedContainer.Builder ofClassPath = EmbeddedContainer.builder();

        assertThatThrownBy(() -> ClassPaths.with(List.of(jar), () -> start(ofClassPath)))
                .hasMessageContaining("module \"foreign\": is compiled against " + EJB);

        ClassPaths.with(List.of(module(Plain.class).folder(), jar), () -> start(EmbeddedContainer.builder()));
        assertThat(warnings.take()).singleElement().asString().startsWith("Leaving out the beans of " + jar);
    }

    @Test
    void embeddableApiOfTheOtherNamespaceNamesTheEdition() {
        assertThatThrownBy(() -> Class.forName(EJB + ".embeddable.EJBContainer")
                        .getMethod("createEJBContainer")
                        .invoke(null))
                .cause()
                .hasMessageStartingWith("This code is compiled against " + EJB + ".")
                .hasMessageContaining(ADVICE);
    }
}
