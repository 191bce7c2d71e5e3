package io.beanpot.benchmarks.driver;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The generated classes. */
final class Sources {
    private static final String TEN_TESTS = IntStream.range(0, 10)
            .mapToObj(i -> """
                    @org.junit.Test public void commits%d() {
                        long before = purchases.count();
                        purchases.store("tea");
                        org.junit.Assert.assertEquals(before + 1, purchases.count());
                    }
                    """.formatted(i))
            .collect(joining("", "@jakarta.ejb.EJB io.beanpot.benchmarks.orders.Purchases purchases;\n", ""));

    private Sources() {}

    /** Classes by their names, which are a stem and a number. */
    static Map<String, String> numbered(String stem, int count, IntFunction<String> source) {
        return IntStream.range(0, count).boxed().collect(toMap(i -> stem + i, source::apply));
    }

    /** Each but the first uses an earlier one. */
    static String service(int number) {
        return """
                @jakarta.ejb.Stateless public class Service%d {
                    %s
                    public int answer() { return %1$d; }
                }""".formatted(number, number == 0 ? "" : "@jakarta.ejb.EJB Service" + (number - 1) / 2 + " other;");
    }

    static String storingService(int number, int tables) {
        return """
                @jakarta.ejb.Stateless public class Service%d {
                    @jakarta.persistence.PersistenceContext jakarta.persistence.EntityManager entities;
                    public void store() { entities.persist(new Row%d()); }
                }""".formatted(number, number % tables);
    }

    static String entity(int number) {
        return """
                @jakarta.persistence.Entity public class Row%d {
                    @jakarta.persistence.Id @jakarta.persistence.GeneratedValue long id;
                    String text;
                }""".formatted(number);
    }

    static String libraryClass(String name) {
        return "public class %s { public String describe(int count) { return \"%1$s\".repeat(count); } }"
                .formatted(name);
    }

    /** @param sends whether it uses the full application as a restart does, or only calls a bean */
    static String oneTest(int number, boolean sends) {
        return """
            @org.junit.runner.RunWith(io.beanpot.junit.EmbeddedContainerRunner.class) public class Next%d {
                @jakarta.ejb.EJB io.beanpot.benchmarks.orders.Purchases purchases;
                @jakarta.ejb.EJB io.beanpot.benchmarks.sessions.Calculator calculator;
                @org.junit.Test public void works() throws Exception { %s }
            }""".formatted(
                        number,
                        sends
                                ? "purchases.send(\"tea\"); io.beanpot.benchmarks.orders.Clerk.awaitStored();"
                                : "calculator.addInTransaction(1, 2);");
    }

    static String runnerTests(int number) {
        return """
                @org.junit.runner.RunWith(io.beanpot.junit.EmbeddedContainerRunner.class) public class TestOf%d {
                    @org.mockito.Mock Service%1$d mock;
                    %s
                }""".formatted(number, TEN_TESTS);
    }

    static String containerTests(int number) {
        return """
                public class TestOf%d {
                    static jakarta.ejb.embeddable.EJBContainer container;
                    @org.junit.BeforeClass public static void start() { container = jakarta.ejb.embeddable.EJBContainer.createEJBContainer(); }
                    @org.junit.AfterClass public static void stop() { container.close(); }
                    @org.junit.Before public void find() throws Exception {
                        purchases = (io.beanpot.benchmarks.orders.Purchases) container.getContext().lookup("java:global/app/Purchases");
                    }
                    %s
                }""".formatted(number, TEN_TESTS);
    }
}
