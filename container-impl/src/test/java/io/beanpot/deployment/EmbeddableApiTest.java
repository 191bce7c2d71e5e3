package io.beanpot.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Jndi;
import jakarta.ejb.EJBException;
import jakarta.ejb.Stateless;
import jakarta.ejb.embeddable.EJBContainer;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Map;
import javax.naming.NamingException;
import org.junit.jupiter.api.Test;

public class EmbeddableApiTest extends ContainerTest {
    @Stateless
    public static class Calculator {
        public int add(int a, int b) {
            return a + b;
        }
    }

    @Stateless
    public static class Other {}

    @Stateless
    public static final class Broken {}

    @Test
    void modulesAreGivenAsFiles() {
        File[] modules = {
            module("maths", Calculator.class).folder().toFile(),
            module("more", Other.class).folder().toFile()
        };

        try (EJBContainer standard = EJBContainer.createEJBContainer(Map.of(EJBContainer.MODULES, modules))) {
            assertThat(((Calculator) Jndi.lookup(standard.getContext(), "java:global/maths/Calculator")).add(2, 3))
                    .isEqualTo(5);
            assertThat(Jndi.lookup(standard.getContext(), "java:global/more/Other"))
                    .isInstanceOf(Other.class);
        }
    }

    @Test
    void modulesAreGivenByName() throws IOException {
        URL[] classPath = {
            module("maths", Calculator.class).folder().toUri().toURL(),
            module("broken", Broken.class).folder().toUri().toURL()
        };
        ClassLoader original = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = new URLClassLoader(classPath, original)) {
            Thread.currentThread().setContextClassLoader(loader);
            for (Object modules : List.of("maths", new String[] {"maths"})) {
                try (EJBContainer standard = EJBContainer.createEJBContainer(Map.of(EJBContainer.MODULES, modules))) {
                    assertThat(Jndi.lookup(standard.getContext(), "java:global/maths/Calculator"))
                            .isInstanceOf(Calculator.class);
                }
            }
        } finally {
            Thread.currentThread().setContextClassLoader(original);
        }
    }

    @Test
    void applicationNameIsPartOfGlobalNames() throws NamingException {
        Map<String, Object> properties = Map.of(
                EJBContainer.MODULES,
                module("maths", Calculator.class).folder().toFile(),
                EJBContainer.APP_NAME,
                "school",
                EJBContainer.PROVIDER,
                "beanpot");

        try (EJBContainer standard = EJBContainer.createEJBContainer(properties)) {
            standard.getContext().close();

            assertThat(Jndi.lookup(standard.getContext(), "java:global/school/maths/Calculator"))
                    .isInstanceOf(Calculator.class);
            assertThat(Jndi.lookup("java:app/AppName")).isEqualTo("school");
        }
    }

    @Test
    void providerAnswersToTheClassNameThatItWasReleasedWith() {
        try (EJBContainer standard = EJBContainer.createEJBContainer(Map.of(
                EJBContainer.MODULES,
                module(Calculator.class).folder().toFile(),
                EJBContainer.PROVIDER,
                "io.beanpot.internal.embeddable.BeanpotContainerProvider"))) {
            assertThat(Jndi.lookup(standard.getContext(), "java:global/app/Calculator"))
                    .isInstanceOf(Calculator.class);
        }
    }

    @Test
    void requestForAnotherProviderIsDeclined() {
        assertThatThrownBy(() -> EJBContainer.createEJBContainer(Map.of(EJBContainer.PROVIDER, "com.example.Other")))
                .isInstanceOf(EJBException.class)
                .hasMessageContaining("No EJBContainer provider available");
    }

    @Test
    void brokenDeploymentIsAnEjbExceptionThatListsTheProblems() {
        assertThatThrownBy(() -> EJBContainer.createEJBContainer(Map.of(
                        EJBContainer.MODULES, module(Broken.class).folder().toFile())))
                .isInstanceOf(EJBException.class)
                .hasMessageContaining("Broken: a bean class must not be final");
    }

    @Test
    void modulesOfAnotherTypeAreRefused() {
        assertThatThrownBy(() -> EJBContainer.createEJBContainer(Map.of(EJBContainer.MODULES, 7)))
                .isInstanceOf(EJBException.class)
                .hasMessageContaining("not java.lang.Integer");
    }
}
