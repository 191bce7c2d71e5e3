package io.beanpot.environment;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.EmbeddedContainer;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Sql;
import io.beanpot.support.TestModule;
import io.beanpot.support.Units;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.annotation.security.RolesAllowed;
import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateless;
import jakarta.ejb.Timer;
import jakarta.ejb.TimerService;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptors;
import jakarta.interceptor.InvocationContext;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.jms.Queue;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An application that says in descriptors what others say in annotations. */
public class DescriptorResourcesTest extends ContainerTest {
    @Entity(name = "Note")
    public static class Note {
        @Id
        @GeneratedValue
        long id;
    }

    public static class Writer {
        EntityManager entities;
        EntityManagerFactory factory;

        public Object write() {
            Note note = new Note();
            entities.persist(note);
            return note;
        }

        public List<Object> describe(Object note) {
            return List.of(entities.contains(note), entities.getProperties().get("colour"), Units.nameOf(factory));
        }
    }

    @Test
    void persistenceContextsAndUnitsAreInjectedAsTheDescriptorSays() throws IOException {
        TestModule model = module("model", Note.class);
        TestModule app = module(Writer.class).persistenceXml("""
            <persistence-unit name='empty'><exclude-unlisted-classes/></persistence-unit>
            <persistence-unit name='notes'><jar-file>../lib/model-1.2.jar</jar-file></persistence-unit>
            """).ejbJar(getClass(), """
            <enterprise-beans><session>
              <ejb-name>Writer</ejb-name><ejb-class>#Writer</ejb-class><session-type>Stateful</session-type>
              <persistence-context-ref>
                <persistence-context-ref-name>entities</persistence-context-ref-name>
                <persistence-unit-name>notes</persistence-unit-name>
                <persistence-context-type>Extended</persistence-context-type>
                <persistence-property><name>colour</name><value>blue</value></persistence-property>
                %s
              </persistence-context-ref>
              <persistence-unit-ref>
                <persistence-unit-ref-name>factory</persistence-unit-ref-name>
                <persistence-unit-name>empty</persistence-unit-name>
                %s
              </persistence-unit-ref>
            </session></enterprise-beans>
            """.formatted(
                        into("Writer", "entities"), into("Writer", "factory")));
        Writer writer = start(EmbeddedContainer.builder()
                        .modules(app.folder(), model.toJar(folder.resolve("model-1.3.jar"), "")))
                .bean(Writer.class);

        assertThat(writer.describe(writer.write())).containsExactly(true, "blue", "empty");
    }

    public static class Sender {
        ConnectionFactory factory;
        Queue orders;

        public void send(int weight) {
            try (JMSContext messaging = factory.createContext()) {
                messaging.createProducer().setProperty("weight", weight).send(orders, weight + " kg");
            }
        }
    }

    public static class Carrier implements MessageListener {
        @Override
        public void onMessage(Message message) {
            try {
                Events.add(message.getBody(String.class));
            } catch (JMSException e) {
                throw new EJBException(e);
            }
        }
    }

    @Test
    void linkJoinsASenderToAMessageDrivenBean() {
        deploy(module(Sender.class, Carrier.class)
                .ejbJar(getClass(), """
            <enterprise-beans>
              <session>
                <ejb-name>Sender</ejb-name><ejb-class>#Sender</ejb-class><session-type>Stateless</session-type>
                <resource-ref><res-ref-name>factory</res-ref-name><lookup-name>java:app/eager</lookup-name>%s</resource-ref>
                <message-destination-ref>
                  <message-destination-ref-name>orders</message-destination-ref-name>
                  <message-destination-link>Freight</message-destination-link>
                  %s
                </message-destination-ref>
                <jms-connection-factory><name>java:app/eager</name><transactional>false</transactional></jms-connection-factory>
              </session>
              <message-driven>
                <ejb-name>Carrier</ejb-name><ejb-class>#Carrier</ejb-class>
                <message-destination-link>app.jar#Freight</message-destination-link>
                <activation-config><activation-config-property>
                  <activation-config-property-name>messageSelector</activation-config-property-name>
                  <activation-config-property-value>weight &gt; 10</activation-config-property-value>
                </activation-config-property></activation-config>
              </message-driven>
            </enterprise-beans>
            <assembly-descriptor><message-destination>
              <message-destination-name>Freight</message-destination-name><lookup-name>jms/lorries</lookup-name>
            </message-destination></assembly-descriptor>
            """.formatted(into("Sender", "factory"), into("Sender", "orders"))));
        Sender sender = container.bean(Sender.class);

        container.inTransaction(() -> {
            sender.send(2);
            sender.send(20);
            container.awaitIdle();
            assertThat(Events.take()).as("delivered before the commit").containsExactly("20 kg");
        });

        assertThat(container.messages().sentTo("jms/lorries", String.class)).containsExactly("2 kg", "20 kg");
    }

    public static class Alarm {
        @Resource
        TimerService timers;

        @EJB
        Bell bell;

        @PostConstruct
        void set() {
            Events.add("alarm");
            timers.createTimer(Duration.ofHours(1).toMillis(), "wake up");
        }

        void ring() {
            Events.add("the wrong overload");
        }

        void ring(Timer timer) {
            bell.strike(timer.getInfo());
        }
    }

    @Singleton
    public static class Bell {
        @PostConstruct
        void cast() {
            Events.add("bell");
        }

        @RolesAllowed("ringer")
        public void strike(Object words) {
            Events.add(words);
        }
    }

    @Test
    void singletonHasItsOrderItsRoleAndItsTimeOutMethod() {
        deploy(module(Alarm.class, Bell.class).ejbJar(getClass(), """
            <enterprise-beans><session>
              <ejb-name>Alarm</ejb-name><ejb-class>#Alarm</ejb-class><session-type>Singleton</session-type>
              <timeout-method>
                <method-name>ring</method-name><method-params><method-param>jakarta.ejb.Timer</method-param></method-params>
              </timeout-method>
              <init-on-startup>true</init-on-startup>
              <depends-on><ejb-name>Bell</ejb-name></depends-on>
              <security-identity><run-as><role-name>ringer</role-name></run-as></security-identity>
            </session></enterprise-beans>
            """));

        container.clock().advance(Duration.ofHours(1));

        assertThat(Events.take()).containsExactly("bell", "alarm", "wake up");
    }

    @Stateless
    @DataSourceDefinition(name = "java:app/broken", className = "org.h2.jdbcx.JdbcDataSource", properties = "loud")
    public static class Muddled {}

    @Test
    void mistakesAreNamedWithTheirPlaces() {
        List<String> problems = problemsOf(module(Muddled.class).ejbJar(getClass(), """
            <enterprise-beans>
            <entity><ejb-name>Old</ejb-name></entity>
            <session><ejb-name>Muddled</ejb-name>
            <env-entry><env-entry-name>n</env-entry-name><env-entry-type>java.lang.String</env-entry-type><env-entry-value>1</env-entry-value><lookup-name>m</lookup-name></env-entry>
            <jms-destination><name>java:app/q</name><interface-name>java.util.Queue</interface-name></jms-destination>
            <data-source><name>java:app/d</name><class-name>org.h2.Driver</class-name><isolation-level>HIGH</isolation-level></data-source>
            <timer><schedule><hour>1</hour></schedule></timer>
            </session></enterprise-beans>
            """));

        assertThat(String.join("\n", problems))
                .contains(
                        "ejb-jar.xml:3: ",
                        "ejb-jar.xml:5: <env-entry> takes a value or a <lookup-name>, not both",
                        "ejb-jar.xml:6: the destination java:app/q is a jakarta.jms.Queue or",
                        "ejb-jar.xml:7: <isolation-level> is one of",
                        "ejb-jar.xml:8: <timer> needs a <timeout-method>",
                        "Muddled: each property of the data source java:app/broken must read name=value");
    }

    private static String into(String bean, String field) {
        return "<injection-target><injection-target-class>#%s</injection-target-class><injection-target-name>%s</injection-target-name></injection-target>"
                .formatted(bean, field);
    }

    @DataSourceDefinition(
            name = "java:app/jdbc/audit",
            className = "org.h2.jdbcx.JdbcDataSource",
            url = "jdbc:h2:mem:annotated")
    public static class DefiningInterceptor {
        @AroundInvoke
        Object pass(InvocationContext call) throws Exception {
            return call.proceed();
        }
    }

    @Stateless
    @Interceptors(DefiningInterceptor.class)
    public static class Audited {}

    @Stateless
    public static class Bystander {}

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<interceptors><interceptor><interceptor-class>#DefiningInterceptor</interceptor-class>%s</interceptor></interceptors>",
                "<enterprise-beans><session><ejb-name>Audited</ejb-name>%s</session></enterprise-beans>",
                "<enterprise-beans><session><ejb-name>Bystander</ejb-name>%s</session></enterprise-beans>"
            })
    void definitionOverridesAnyAnnotationOfItsName(String around) {
        deploy(module(Audited.class, Bystander.class, DefiningInterceptor.class)
                .ejbJar(DescriptorResourcesTest.class, around.formatted("""
                <data-source>
                  <name>java:app/jdbc/audit</name><class-name>org.h2.jdbcx.JdbcDataSource</class-name><url>jdbc:h2:mem:described</url>
                </data-source>""")));

        assertThat(Sql.column(lookup("java:app/jdbc/audit", DataSource.class), "select database()"))
                .containsExactly("DESCRIBED");
    }
}
