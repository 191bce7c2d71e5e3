package io.beanpot.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Shutdown;
import jakarta.enterprise.event.Startup;
import jakarta.enterprise.inject.build.compatible.spi.BuildCompatibleExtension;
import jakarta.enterprise.inject.build.compatible.spi.Discovery;
import jakarta.enterprise.inject.build.compatible.spi.ScannedClasses;
import org.junit.jupiter.api.Test;

/** What CDI 4 has added. */
public class CdiLiteTest extends ContainerTest {
    public static class BuildCompatible implements BuildCompatibleExtension {
        @Discovery
        public void add(ScannedClasses classes) {
            classes.add(Added.class.getName());
        }
    }

    public static class Added {}

    @Test
    void buildCompatibleExtensionRuns() {
        deploy(module().file(
                        "META-INF/services/" + BuildCompatibleExtension.class.getName(),
                        BuildCompatible.class.getName()));

        assertThat(container.bean(Added.class)).isNotNull();
    }

    @ApplicationScoped
    public static class Doorman {
        void started(@Observes Startup event) {
            Events.add("started");
        }

        void stopping(@Observes Shutdown event) {
            Events.add("stopping");
        }
    }

    @Test
    void startAndEndAreAnnouncedForEachRun() {
        deploy(Doorman.class).reset();

        assertThat(Events.take()).containsExactly("started", "stopping", "started");
    }
}
