package io.beanpot.web;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.beanpot.DeploymentException;
import io.beanpot.EmbeddedContainer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Deploys WARs without the harness, and fails a test on any warning that it did not expect. */
abstract class WarTest {
    @TempDir
    Path folder;

    EmbeddedContainer container;

    @RegisterExtension
    final Warnings warnings = new Warnings();

    final Map<String, String> properties = new HashMap<>(Map.of("beanpot.clock", "2030-01-07T09:00:00Z"));

    @AfterEach
    final void close() {
        if (container != null) {
            container.close();
        }
    }

    final War war(Class<?>... classes) throws IOException {
        return new War(folder.resolve("shop.war"))
                .file("WEB-INF/classes/.keep", "")
                .with(classes);
    }

    final void deploy(War war) {
        container = EmbeddedContainer.builder()
                .modules(war.folder())
                .properties(properties)
                .start();
    }

    final Browser browse(War war) {
        deploy(war);
        return new Browser(container);
    }

    /** Why a WAR cannot be served, with paths and class names cut down to their last part. */
    final List<String> problemsOf(War war) {
        return catchThrowableOfType(DeploymentException.class, () -> browse(war)).problems().stream()
                .map(problem -> problem.replaceAll("io\\.beanpot\\.[\\w.]+\\$|\\S*WEB-INF.", ""))
                .toList();
    }
}
