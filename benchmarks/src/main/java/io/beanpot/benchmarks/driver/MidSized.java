package io.beanpot.benchmarks.driver;

import static io.beanpot.benchmarks.driver.Container.BEANPOT;
import static io.beanpot.benchmarks.driver.Container.OPENEJB;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** An application of 300 beans and 40 validated entities with 1,000 tests, on both containers. */
record MidSized(Workspace workspace, int rounds) {
    private static final int BEANS = 300;
    private static final int ENTITIES = 40;
    private static final int TEST_CLASSES = 100;

    private static final String TEN_TESTS =
            IntStream.range(0, 10).mapToObj(i -> """
                    @org.junit.Test public void commits%d() {
                        long before = catalog.count();
                        catalog.add("tea");
                        org.junit.Assert.assertEquals(before + 1, catalog.count());
                    }
                    """.formatted(i)).collect(joining());

    /** OpenEJB has no reset, so its tests share one container and the rows in it. */
    private static final String SHARED_CONTAINER = """
            class Shared {
                static final javax.naming.Context NAMES = jakarta.ejb.embeddable.EJBContainer.createEJBContainer().getContext();
            }""";

    void compare(Table table) throws Exception {
        List<Path> own = classPath(BEANPOT, Container.RUNNER, Container.JUNIT);
        List<Path> other = classPath(OPENEJB, Container.JUNIT);
        for (int classes : List.of(1, TEST_CLASSES)) {
            table.compare(
                    classes == 1
                            ? "300 beans, 40 validated entities: JVM start to the end of one class of ten tests"
                            : "The same, 1,000 committing tests. OpenEJB keeps one container and never resets.",
                    Samples.alternating(
                            rounds,
                            () -> Run.java(BEANPOT.settings(), own, "TestClasses", "" + classes),
                            () -> Run.java(OPENEJB.settings(), other, "TestClasses", "" + classes)),
                    "mark",
                    "s",
                    classes == 1 ? 0.65 : 0.8);
        }
    }

    /** Each entity and each bean but the first refers to an earlier one. */
    static Map<String, String> application() throws IOException {
        String entity = Workspace.template("Item.java.txt");
        String bean = Workspace.template("Catalog.java.txt");
        Map<String, String> classes =
                new HashMap<>(Sources.numbered("Item", ENTITIES, i -> entity.formatted(i, (i - 1) / 2)));
        classes.putAll(Sources.numbered(
                "Catalog",
                BEANS,
                i -> bean.formatted(i, i % ENTITIES, i == 0 ? "" : "@EJB private Catalog" + (i - 1) / 2 + " other;")));
        return classes;
    }

    static Map<String, String> tests(Container container) {
        Map<String, String> classes = new HashMap<>(Sources.numbered(
                "TestOf", TEST_CLASSES, container == BEANPOT ? MidSized::injected : MidSized::lookedUp));
        if (container == OPENEJB) {
            classes.put("Shared", SHARED_CONTAINER);
        }
        return classes;
    }

    private static String injected(int number) {
        return """
                @org.junit.runner.RunWith(io.beanpot.junit.EmbeddedContainerRunner.class) public class TestOf%d {
                    @jakarta.ejb.EJB Catalog%1$d catalog;
                    %s
                }""".formatted(number, TEN_TESTS);
    }

    private static String lookedUp(int number) {
        return """
                public class TestOf%d {
                    Catalog%1$d catalog;
                    @org.junit.Before public void find() throws Exception {
                        catalog = (Catalog%1$d) Shared.NAMES.lookup("java:global/app/Catalog%1$d");
                    }
                    %s
                }""".formatted(number, TEN_TESTS);
    }

    /** The tests, the application and the libraries, in Maven's order. */
    private List<Path> classPath(Container container, String... more) throws IOException, InterruptedException {
        String name = "mid-sized-" + container.name().toLowerCase(Locale.ROOT);
        Path module = workspace.module(name);
        workspace.describe(module, true);
        List<Path> classPath = new ArrayList<>(workspace.libraries(container.dependenciesWith(more)));
        workspace.compile(application(), module, classPath);
        classPath.add(0, module);

        Path tests = workspace.clients(name + "/tests", file -> file.matches(".*(TestClasses|Figures).*"));
        workspace.compile(tests(container), tests, classPath);
        classPath.add(0, tests);
        return classPath;
    }
}
