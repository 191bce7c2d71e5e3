package io.beanpot.web;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.core.warmup.ClassList;
import jakarta.annotation.Resource;
import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.jms.JMSContext;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceContext;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.client.WebTarget;
import jakarta.ws.rs.core.Application;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Records which classes each part of the container loads, and compares them with the lists that the jars carry. A stale list
 * only costs time, so a tenth of it may differ. The test is in this module as only that has all parts on its class path.
 */
@Tag("slow")
public class ClassListsTest {
    /** A class from a jar or a folder, and so none of the JDK's, that is neither generated nor this test's. */
    private static final Pattern LOADED =
            Pattern.compile("(?!io\\.beanpot\\.web\\.[A-Z])(?!.*\\$\\$)(\\S+) source: file:.*");

    @Test
    void listsHaveTheClassesThatAFirstUseLoads(@TempDir Path folder) throws Exception {
        SoftAssertions softly = new SoftAssertions();
        Map<ClassList, SortedSet<String>> recorded = record(folder);
        assertThat(recorded).containsOnlyKeys(ClassList.values());

        for (ClassList list : ClassList.values()) {
            SortedSet<String> loaded = recorded.get(list);
            Set<String> listed = Set.copyOf(list.classNames());
            Path fresh = write(list, loaded);
            long differing = loaded.stream()
                            .filter(name -> !listed.contains(name))
                            .count()
                    + listed.stream().filter(name -> !loaded.contains(name)).count();

            softly.assertThat(differing)
                    .as("classes by which %s differs from %s, which can replace it", list.resource(), fresh)
                    .isLessThan(loaded.size() / 10);
        }
        softly.assertAll();
    }

    /** With one processor, nothing is loaded ahead of its use. */
    private static Map<ClassList, SortedSet<String>> record(Path folder) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:ActiveProcessorCount=1",
                        "-XX:TieredStopAtLevel=1",
                        "-Xlog:class+load:stdout:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        FirstUses.class.getName(),
                        folder.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        Map<ClassList, SortedSet<String>> recorded = new EnumMap<>(ClassList.class);
        SortedSet<String> step = new TreeSet<>();
        for (String line : process.inputReader().lines().toList()) {
            Matcher loaded = LOADED.matcher(line);
            if (loaded.matches()) {
                step.add(loaded.group(1));
            } else if (line.startsWith(FirstUses.END_OF)) {
                ClassList list = ClassList.valueOf(line.substring(FirstUses.END_OF.length()));
                step.removeIf(
                        name -> list != ClassList.WEB
                                && name.matches(
                                        "(io.beanpot.web|io.smallrye|org.eclipse.microprofile|org.apache.(catalina|tomcat)|org.glassfish.jersey|(jakarta|javax).(mail|servlet|ws))\\..*"));
                recorded.put(list, step);
                step = new TreeSet<>();
            }
        }
        assertThat(process.waitFor()).isZero();
        return recorded;
    }

    private static Path write(ClassList list, SortedSet<String> names) throws IOException {
        Map<String, String> byPackage = names.stream()
                .collect(groupingBy(
                        name -> name.substring(0, name.lastIndexOf('.')),
                        TreeMap::new,
                        mapping(name -> name.substring(name.lastIndexOf('.') + 1), joining(" "))));
        Path file = Path.of("target/recorded", list.resource()).toAbsolutePath();
        Files.createDirectories(file.getParent());
        return Files.write(
                file,
                byPackage.entrySet().stream()
                        .map(entry -> entry.getKey() + " " + entry.getValue())
                        .toList());
    }

    /** A program that uses one more part of the container in each step, and then prints the name of that part's {@link ClassList}. */
    public static final class FirstUses {
        static final String END_OF = "end of ";

        /** What each application does once. */
        public interface Use {
            void run() throws Exception;
        }

        @Stateless
        public static class Calls implements Use {
            @Override
            public void run() {}
        }

        @Stateless
        public static class Queries implements Use {
            @Resource
            DataSource source;

            @Override
            public void run() throws Exception {
                try (Connection connection = source.getConnection();
                        Statement statement = connection.createStatement()) {
                    statement.execute("create sequence numbers");
                    statement.execute(
                            "create table tea (id bigint primary key, name varchar(60), blend bigint references tea)");
                    statement.execute("insert into tea values (next value for numbers, 'Assam', null)");
                    statement.execute("select count(*) from tea where name = 'Assam'");
                }
            }
        }

        @Entity(name = "Tea")
        public static class Tea {
            @Id
            @GeneratedValue
            long id;

            String name = "Assam";

            @ManyToOne
            Tea blend;
        }

        @Stateless
        public static class Stores implements Use {
            @PersistenceContext
            EntityManager entities;

            @Override
            public void run() {
                entities.persist(new Tea());
                entities.createQuery("select t from Tea t where t.name = :name", Tea.class)
                        .setParameter("name", "Assam")
                        .getResultList();
            }
        }

        @Entity(name = "Pot")
        public static class Pot {
            @Id
            long id;

            @NotBlank
            @Size(max = 60)
            String name = "Brown Betty";
        }

        @Stateless
        public static class Validates implements Use {
            @PersistenceContext
            EntityManager entities;

            @Override
            public void run() {
                entities.persist(new Pot());
            }
        }

        @MessageDriven(
                activationConfig = @ActivationConfigProperty(propertyName = "destination", propertyValue = "orders"))
        public static class Receives implements MessageListener {
            @Override
            public void onMessage(Message message) {}
        }

        @Stateless
        public static class Sends implements Use {
            @Inject
            JMSContext messaging;

            @Override
            public void run() {
                messaging.createProducer().send(messaging.createQueue("orders"), "tea");
            }
        }

        public static class Order {
            public String tea = "Assam";
        }

        @ApplicationPath("api")
        public static class Api extends Application {}

        @jakarta.ws.rs.Path("tea")
        public static class Serves {
            @POST
            public Order order(Order order) {
                return order;
            }
        }

        private final Path folder;

        private FirstUses(Path folder) {
            this.folder = folder;
        }

        /** The argument is an empty folder. */
        public static void main(String[] arguments) throws Exception {
            FirstUses uses = new FirstUses(Path.of(arguments[0]));
            uses.step(ClassList.CONTAINER, Calls.class);
            uses.step(ClassList.H2, Queries.class);
            uses.step(ClassList.HIBERNATE, Stores.class, Tea.class);
            uses.step(ClassList.VALIDATOR, Validates.class, Pot.class);
            uses.step(ClassList.MESSAGING, Sends.class, Receives.class);
            uses.step(ClassList.WEB, Calls.class, Api.class, Serves.class);
        }

        private void step(ClassList list, Class<?>... classes) throws Exception {
            War war = new War(folder.resolve(list + ".war")).with(Use.class).with(classes);
            if (list == ClassList.HIBERNATE || list == ClassList.VALIDATOR) {
                war.file(
                        "WEB-INF/classes/META-INF/persistence.xml",
                        "<persistence version='2.2'><persistence-unit name='shop'/></persistence>");
            }
            try (EmbeddedContainer container =
                    EmbeddedContainer.builder().modules(war.folder()).start()) {
                container.bean(Use.class).run();
                container.awaitIdle();
                if (list == ClassList.WEB) {
                    container
                            .bean(WebTarget.class)
                            .path("api/tea")
                            .request()
                            .post(jakarta.ws.rs.client.Entity.json(new Order()), Order.class);
                }
                System.out.println(END_OF + list);
            }
        }
    }
}
