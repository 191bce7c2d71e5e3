package io.beanpot.migrating;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.EmbeddedContainer;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Sql;
import io.beanpot.support.TestModule;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBAccessException;
import jakarta.ejb.LocalBean;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.NoSuchEJBException;
import jakarta.ejb.PrePassivate;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import jakarta.ejb.embeddable.EJBContainer;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.jms.Queue;
import jakarta.jms.Topic;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.UserTransaction;
import java.io.File;
import java.io.Serializable;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Calendar;
import java.util.Date;
import java.util.Deque;
import java.util.GregorianCalendar;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import javax.naming.AuthenticationException;
import javax.naming.Context;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.naming.NoInitialContextException;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests as OpenEJB's documentation has taught people to write them. */
@SuppressWarnings({"BanJNDI", "JdkObsolete", "JavaUtilDate"})
class OpenEjbTest extends ContainerTest {
    private final Properties properties = new Properties();
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    @Entity(name = "Film")
    public static class Film {
        @Id
        @GeneratedValue
        long id;
    }

    public interface Counting {
        long count();
    }

    @Stateless(name = "Films")
    @LocalBean
    public static class Films implements Counting {
        @PersistenceContext
        EntityManager entities;

        @Resource
        DataSource any;

        public void add() {
            entities.persist(new Film());
        }

        @Override
        public long count() {
            return Long.parseLong(Sql.column(any, "select count(*) from Film").get(0));
        }
    }

    @org.apache.openejb.api.LocalClient
    static class Client {
        @EJB
        Films films;

        @Resource
        UserTransaction transaction;

        @Resource(name = "filmsUnmanaged")
        DataSource unmanaged;
    }

    @AfterEach
    void closeAll() throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"jdbc:hsqldb:mem:films", "jdbc:derby:memory:others;create=true"})
    void declaredDataSourcesServeAUnitAndAnInjectedTest(String url) throws Exception {
        for (String id : List.of("films", "filmsUnmanaged")) {
            properties.put(id, "new://Resource?type=DataSource");
            properties.put(id + ".JdbcDriver", "org.hsqldb.jdbcDriver");
            properties.put(id + ".jdbcurl", url);
        }
        properties.put("filmsUnmanaged.JtaManaged", "false");
        Context context = open(module(Film.class, Films.class, Counting.class).persistenceXml("""
                <persistence-unit name="films">
                  <jta-data-source>films</jta-data-source>
                  <non-jta-data-source>filmsUnmanaged</non-jta-data-source>
                  <properties><property name="openjpa.jdbc.SynchronizeMappings" value="buildSchema(ForeignKeys=true)"/></properties>
                </persistence-unit>"""));
        Client client = new Client();

        context.bind("inject", client);
        client.transaction.begin();
        client.films.add();
        List<String> outside = Sql.column(client.unmanaged, "select count(*) from Film");
        client.transaction.commit();

        assertThat(outside).containsExactly("0");
        assertThat(client.films.count()).isOne();
        assertThat(Sql.column(
                        (DataSource) context.lookup("java:openejb/Resource/filmsUnmanaged"),
                        "select count(*) from Film"))
                .containsExactly("1");
        assertThat(context.lookup("FilmsLocalBean")).isInstanceOf(Films.class);
    }

    @Stateless
    public static class Asking {
        @Resource
        ConnectionFactory factory;

        @Resource(name = "Answering")
        Queue questions;

        @Resource
        Queue answers;

        @Resource
        Topic news;

        public String ask() throws JMSException {
            try (JMSContext messaging = factory.createContext()) {
                messaging.createProducer().send(questions, "why");
            }
            return answers.getQueueName() + " " + news.getTopicName();
        }
    }

    @MessageDriven(name = "Answering")
    public static class Answering implements MessageListener {
        @Override
        public void onMessage(Message message) {
            Events.add("asked");
        }
    }

    @Test
    void destinationsAreDeclaredOrCreatedAndAnMdbListensOnItsName() throws Exception {
        properties.put("answers", "new://Resource?type=jakarta.jms.Queue");
        properties.put("answers.destination", "REPLIES");
        Context context = open(module(Asking.class, Answering.class));

        assertThat(((Asking) context.lookup("AskingLocalBean")).ask()).isEqualTo("REPLIES news");
        ((EmbeddedContainer) context.lookup("java:comp/EmbeddedContainer")).awaitIdle();
        assertThat(Events.take()).containsExactly("asked");
    }

    @Stateful
    public static class Sleeper implements Serializable {
        private static final long serialVersionUID = 1L;

        public void call() {}

        @PrePassivate
        void sleep() {
            Events.add("passivated");
        }
    }

    @Test
    void containerSettingsApplyAndTheRestIsListedOnce() throws Exception {
        String id = "pool" + UUID.randomUUID();
        properties.put(id, "new://Container?type=STATEFUL");
        properties.put(id + ".PoolSize", "0");
        properties.put(id + ".TimeOut", "1 hour and 10 minutes");
        properties.put(id + ".BulkPassivate", "1");
        properties.put("openejb." + id, "secret");
        properties.put(EJBContainer.PROVIDER, "org.apache.openejb.OpenEjbContainer");
        properties.put("beanpot.clock", "frozen");
        TestModule module = module(Sleeper.class).file("META-INF/jboss-" + id + ".xml", "<whatever");
        open(module);
        Context context = open(module);
        Sleeper sleeper = (Sleeper) context.lookup("SleeperLocalBean");

        sleeper.call();

        assertThat(Events.take()).contains("passivated");
        ((EmbeddedContainer) context.lookup("java:comp/EmbeddedContainer"))
                .clock()
                .advance(Duration.ofMinutes(71));
        assertThatThrownBy(sleeper::call).isInstanceOf(NoSuchEJBException.class);
        assertThat(warnings.notes())
                .containsExactly(
                        "Ignoring what only other containers understand: openejb.%s, %1$s.BulkPassivate, jboss-%1$s.xml"
                                .formatted(id));
    }

    @Stateless
    public static class Configured {
        @Resource
        int limit;

        @Resource(name = "home")
        File home;

        @Resource(name = "since")
        Date since;

        @Resource(name = "sites")
        List<URI> sites;

        @Resource(name = "rates")
        Map<TimeUnit, BigDecimal> rates;

        @Resource(name = "pause")
        Duration pause;

        @Resource(name = "kind")
        Class<?> kind;

        public List<Object> values() {
            return List.of(limit, home, since, sites, rates, pause, kind);
        }
    }

    @Test
    void entriesOfPropertiesAndOfAnAlternateDescriptorAreConverted() throws Exception {
        properties.put("openejb.altdd.prefix", "missing, test");
        TestModule module = module(Configured.class)
                .file("META-INF/env-entries.properties", Configured.class.getName() + """
                        /limit = 5
                        home = /from/properties
                        since = Mar 1, 1954
                        sites = urn:a, urn:b
                        rates = DAYS=1.5\\nHOURS=2
                        pause = PT1M
                        kind = java.lang.String""")
                .file("META-INF/ejb-jar.xml", "<not-read/>")
                .file("META-INF/test.ejb-jar.xml", """
                        <ejb-jar><enterprise-beans><session><ejb-name>Configured</ejb-name>
                          <env-entry><env-entry-name>home</env-entry-name><env-entry-type>java.lang.String</env-entry-type><env-entry-value>/from/xml</env-entry-value></env-entry>
                        </session></enterprise-beans></ejb-jar>""");

        assertThat(((Configured) open(module).lookup("ConfiguredLocalBean")).values())
                .containsExactly(
                        5,
                        new File("/from/xml"),
                        new GregorianCalendar(1954, Calendar.MARCH, 1).getTime(),
                        List.of(URI.create("urn:a"), URI.create("urn:b")),
                        Map.of(TimeUnit.DAYS, new BigDecimal("1.5"), TimeUnit.HOURS, new BigDecimal("2")),
                        Duration.ofMinutes(1),
                        String.class);
    }

    @Test
    void entryThatDoesNotConvertFailsTheDeployment() {
        assertThat(problemsOf(module(Configured.class)
                        .file("META-INF/env-entries.properties", "home=a\nsince=b\nsites=\nrates=\npause=PT1S")))
                .containsExactly("Configured.since: \"b\" is no java.util.Date: write it like 2024-03-25");
    }

    @Stateless
    public static class Vault {
        @Resource
        SessionContext context;

        @jakarta.annotation.security.RolesAllowed("manager")
        public String open() {
            return context.getCallerPrincipal().getName();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "org.apache.openejb.client.LocalInitialContextFactory",
                "org.apache.openejb.core.LocalInitialContextFactory",
                "io.beanpot.naming.EmbeddedContextFactory"
            })
    void initialContextStartsTheContainerAndLogsIn(String factory) throws Exception {
        TestModule module = module(Vault.class)
                .file(
                        "jndi.properties",
                        Context.INITIAL_CONTEXT_FACTORY + "=" + factory
                                + "\nopenejb.embedded.initialcontext.close=DESTROY")
                .file("users.properties", "ann=secret\nbob=other")
                .file("groups.properties", "manager=cy, ann\nclerk=bob");
        io.beanpot.support.ClassPaths.with(List.of(module.folder()), () -> {
            Context first = new InitialContext();
            try {
                Vault vault = (Vault) first.lookup("VaultLocalBean");
                Context ann = logIn("ann", "secret");
                assertThat(vault.open()).isEqualTo("ann");
                ann.close();
                assertThatThrownBy(vault::open).isInstanceOf(EJBAccessException.class);
                logIn("bob", "other");
                assertThatThrownBy(vault::open).isInstanceOf(EJBAccessException.class);
                assertThatThrownBy(() -> logIn("ann", "guess"))
                        .isInstanceOf(AuthenticationException.class)
                        .hasMessageNotContainingAny("guess", "secret");
            } finally {
                first.close();
            }
            assertThatThrownBy(() -> first.lookup("VaultLocalBean")).isInstanceOf(NoInitialContextException.class);
        });
    }

    private static Context logIn(String user, String password) throws NamingException {
        return new InitialContext(
                new Hashtable<>(Map.of(Context.SECURITY_PRINCIPAL, user, Context.SECURITY_CREDENTIALS, password)));
    }

    private Context open(TestModule module) {
        properties.put(EJBContainer.MODULES, module.folder().toFile());
        EJBContainer started = EJBContainer.createEJBContainer(properties);
        opened.push(started);
        return started.getContext();
    }
}
