package io.beanpot.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.TestModule;
import jakarta.ejb.Stateless;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A {@code beans.xml} without version and mode meant {@code all} until CDI 4, and means {@code annotated} since. */
class BareBeansXmlTest extends ContainerTest {
    static class Stove {}

    static class Cellar {
        @jakarta.enterprise.inject.Produces
        String wine = "red";
    }

    static class Bell {
        void ring(@Observes String event) {
            Events.add(event);
        }
    }

    @Stateless
    public static class Cook {
        @Inject
        Stove stove;

        public boolean hasStove() {
            return stove != null;
        }
    }

    @Stateless
    public static class Waiter {
        @Inject
        String wine;

        public String wine() {
            return wine;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n", "<beans/>", "<beans xmlns='http://java.sun.com/xml/ns/javaee'></beans>"})
    void discoversAllWhereTheStartNeedsAClass(String text) {
        deploy(module(Cook.class, Stove.class).file("META-INF/beans.xml", text));

        assertThat(container.bean(Cook.class).hasStove()).isTrue();
        assertThat(warnings.take())
                .singleElement()
                .asString()
                .contains("beans.xml", "Stove is no bean", "beanpot.cdi.bare-beans-xml");
    }

    @Test
    void discoversAllWhereTheStartNeedsAProducer() {
        deploy(bare(Waiter.class, Cellar.class));

        assertThat(container.bean(Waiter.class).wine()).isEqualTo("red");
        assertThat(warnings.take()).singleElement().asString().contains("Cellar is no bean");
    }

    @Test
    void staysAnnotatedWhereNothingLacksAndWarnsOfWhatIsSilent() {
        deploy(bare(Stove.class, Bell.class));
        BeanManager beans = container.bean(BeanManager.class);
        beans.getEvent().fire("dinner");

        assertThat(beans.getBeans(Stove.class)).isEmpty();
        assertThat(Events.take()).isEmpty();
        assertThat(warnings.take()).singleElement().asString().contains("Bell: has a producer or an observer");
    }

    @Test
    void keyChoosesAllWithoutAWarning() {
        set("beanpot.cdi.bare-beans-xml", "all");

        deploy(bare(Bell.class)).bean(BeanManager.class).getEvent().fire("dinner");

        assertThat(Events.take()).containsExactly("dinner");
    }

    @Test
    void keyChoosesAnnotated() {
        set("beanpot.cdi.bare-beans-xml", "annotated");

        assertThat(problemsOf(bare(Cook.class, Stove.class)))
                .singleElement()
                .asString()
                .contains("Cook.stove", "no bean-defining annotation");
    }

    @Test
    void strictContainerRefusesToGuess() {
        set("beanpot.strict", "true");

        assertThat(problemsOf(bare(Cook.class, Stove.class)))
                .singleElement()
                .asString()
                .contains("Stove is no bean");
    }

    @Test
    void versionLeavesNoDoubt() {
        assertThat(problemsOf(module(Cook.class, Stove.class).file("META-INF/beans.xml", "<beans version='4.0'/>")))
                .singleElement()
                .asString()
                .contains("Cook.stove");
    }

    private TestModule bare(Class<?>... classes) {
        return module(classes).file("META-INF/beans.xml", "");
    }
}
