package io.beanpot.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.beanpot.DeploymentException;
import io.beanpot.EmbeddedContainer;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Deploys a test's own few beans into a real container, and fails the test on any warning that it did not expect. */
public abstract class ContainerTest {
    public static final Instant START = Instant.parse("2030-01-07T09:00:00Z");

    @TempDir
    protected Path folder;

    /** The container that was started last. */
    protected EmbeddedContainer container;

    protected final Warnings warnings = new Warnings();
    private final List<EmbeddedContainer> started = new ArrayList<>();
    private final Map<String, String> properties = new HashMap<>(Map.of("beanpot.clock", START.toString()));

    @BeforeEach
    final void listen() {
        Events.take();
        warnings.listen();
    }

    @AfterEach
    final void closeContainers() {
        try {
            started.forEach(EmbeddedContainer::close);
        } finally {
            warnings.stop();
        }
        assertThat(warnings.take()).as("unexpected warnings").isEmpty();
    }

    protected final void set(String key, String value) {
        properties.put(key, value);
    }

    protected final TestModule module(String name, Class<?>... classes) {
        TestModule module = new TestModule(folder.resolve(name));
        assertThat(module.folder().toFile().mkdirs() || Files.isDirectory(module.folder()))
                .isTrue();
        return module.with(classes);
    }

    protected final TestModule module(Class<?>... classes) {
        return module("app", classes);
    }

    /** Deploys a module without beans. */
    protected final EmbeddedContainer deploy() {
        return deploy(module());
    }

    protected final EmbeddedContainer deploy(Class<?>... classes) {
        return deploy(module(classes));
    }

    protected final EmbeddedContainer deploy(TestModule... modules) {
        return start(EmbeddedContainer.builder()
                .modules(Stream.of(modules).map(TestModule::folder).toArray(Path[]::new)));
    }

    protected final EmbeddedContainer start(EmbeddedContainer.Builder builder) {
        container = builder.properties(properties).start();
        started.add(container);
        return container;
    }

    /** Deploys a bean with its collaborators, and gives a reference to it. */
    protected final <T> T deployed(Class<T> bean, Class<?>... collaborators) {
        return deploy(module(collaborators).with(bean)).bean(bean);
    }

    /** The problems of a deployment that must fail, with class names cut down to their last part. */
    protected final List<String> problemsOf(TestModule... modules) {
        DeploymentException failure = catchThrowableOfType(DeploymentException.class, () -> deploy(modules));
        assertThat(failure).as("the deployment's failure").isNotNull();
        return failure.problems().stream()
                .map(problem ->
                        problem.replaceAll("io\\.beanpot\\.[\\w.]+\\$", "").replace(folder + File.separator, ""))
                .toList();
    }

    protected final List<String> problemsOf(Class<?>... classes) {
        return problemsOf(module(classes));
    }

    protected final <T> T lookup(String name, Class<T> type) {
        return type.cast(Jndi.lookup(container.context(), name));
    }
}
