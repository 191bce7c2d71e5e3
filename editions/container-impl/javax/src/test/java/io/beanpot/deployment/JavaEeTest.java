package io.beanpot.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import java.util.List;
import javax.annotation.ManagedBean;
import javax.annotation.PostConstruct;
import javax.annotation.Resource;
import javax.ejb.SessionContext;
import javax.ejb.Stateless;
import javax.enterprise.event.Observes;
import javax.enterprise.inject.spi.BeanManager;
import javax.inject.Inject;
import javax.interceptor.AroundInvoke;
import javax.interceptor.Interceptors;
import javax.interceptor.InvocationContext;
import javax.persistence.Entity;
import javax.persistence.EntityManager;
import javax.persistence.Id;
import javax.transaction.TransactionSynchronizationRegistry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The manners of Java EE that Jakarta EE has dropped. */
class JavaEeTest extends ContainerTest {
    static class Stove {}

    static class Bell {
        void ring(@Observes String event) {
            Events.add(event);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "<beans xmlns='http://java.sun.com/xml/ns/javaee'/>",
                "<beans xmlns='http://xmlns.jcp.org/xml/ns/javaee' version='1.1'/>"
            })
    void bareBeansXmlMeansAllWithoutAWarning(String text) {
        set("beanpot.strict", "true");
        deploy(module(Stove.class, Bell.class).file("META-INF/beans.xml", text));

        container.bean(BeanManager.class).fireEvent("dinner");

        assertThat(container.bean(Stove.class)).isNotNull();
        assertThat(Events.take()).containsExactly("dinner");
    }

    @Test
    void keyChoosesAnnotated() {
        set("beanpot.cdi.bare-beans-xml", "annotated");
        deploy(module(Stove.class).file("META-INF/beans.xml", ""));

        assertThat(container.bean(BeanManager.class).getBeans(Stove.class)).isEmpty();
    }

    public static class Loud {
        @AroundInvoke
        Object shout(InvocationContext call) throws Exception {
            return call.proceed() + "!";
        }
    }

    @ManagedBean("till")
    @Interceptors(Loud.class)
    public static class Till {
        @Resource
        TransactionSynchronizationRegistry registry;

        private int sales;

        @PostConstruct
        void open() {
            sales = registry == null ? -1 : 10;
        }

        public String sell() {
            return "sale " + ++sales;
        }
    }

    @Stateless
    public static class Shop {
        @Resource
        Till byType;

        @Resource(lookup = "java:module/till")
        Till byName;

        @Inject
        Till byCdi;

        @Resource
        SessionContext context;

        public List<String> sell() {
            return List.of(byType.sell(), byName.sell(), byCdi.sell());
        }

        @SuppressWarnings("deprecation") // That is what is under test.
        public Object environment() {
            return context.getEnvironment();
        }
    }

    @Test
    void managedBeanIsANewInjectedInstanceByEachWay() {
        Shop shop = deployed(Shop.class, Till.class, Loud.class);

        assertThat(shop.sell()).containsExactly("sale 11!", "sale 11!", "sale 11!");
        assertThat(lookup("java:app/app/till", Till.class).sell()).isEqualTo("sale 11!");
    }

    @Test
    void methodOfEjb1NamesItsSuccessor() {
        assertThatThrownBy(deployed(Shop.class, Till.class, Loud.class)::environment)
                .hasMessageContaining("java:comp/env");
    }

    @Entity(name = "Coin")
    public static class Coin {
        @Id
        long id = 1;
    }

    public static class Purse {
        EntityManager entities;

        public long count() {
            return entities.createQuery("select count(c) from Coin c", Long.class)
                    .getSingleResult();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "http://java.sun.com/xml/ns, 3.0, 1.0",
        "http://java.sun.com/xml/ns, 3.1, 2.0",
        "http://xmlns.jcp.org/xml/ns, 3.2, 2.1"
    })
    void descriptorsAndPropertiesOfEachVersionAreRead(String namespace, String ejb, String persistence) {
        deploy(module(Coin.class, Purse.class)
                .file("coins.sql", "insert into Coin values (7)")
                .file("META-INF/persistence.xml", """
                        <persistence xmlns="%s/persistence" version="%s">
                          <persistence-unit name="coins">
                            <provider>org.hibernate.ejb.HibernatePersistence</provider>
                            <properties>
                              <property name="javax.persistence.schema-generation.database.action" value="drop-and-create"/>
                              <property name="javax.persistence.sql-load-script-source" value="coins.sql"/>
                              <property name="hibernate.query.factory_class" value="org.hibernate.hql.ast.ASTQueryTranslatorFactory"/>
                            </properties>
                          </persistence-unit>
                        </persistence>""".formatted(namespace, persistence))
                .file("META-INF/ejb-jar.xml", """
                        <ejb-jar xmlns="%s/javaee" version="%s">
                          <enterprise-beans>
                            <session>
                              <ejb-name>Purse</ejb-name>
                              <local-bean/>
                              <ejb-class>%s</ejb-class>
                              <session-type>Stateless</session-type>
                              <persistence-context-ref>
                                <persistence-context-ref-name>coins</persistence-context-ref-name>
                                <injection-target>
                                  <injection-target-class>%3$s</injection-target-class>
                                  <injection-target-name>entities</injection-target-name>
                                </injection-target>
                              </persistence-context-ref>
                            </session>
                          </enterprise-beans>
                        </ejb-jar>""".formatted(namespace, ejb, Purse.class.getName())));

        assertThat(container.bean(Purse.class).count()).isEqualTo(1);
    }
}
