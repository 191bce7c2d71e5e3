package io.beanpot.environment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import jakarta.annotation.Resource;
import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.EJB;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.Remote;
import jakarta.ejb.Stateless;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Qualifier;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.URL;
import java.util.List;
import java.util.Locale;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

/** Names that mean something on the application's server, and nothing here. */
class ServerNamesTest extends ContainerTest {
    public interface Cache {
        int size();
    }

    @Remote
    public interface Billing {
        int balance();
    }

    @Stateless
    public static class Reaching {
        @Resource(lookup = "java:jboss/infinispan/cache/shop")
        Cache cache;

        @EJB(lookup = "java:global/accounts/billing/BillingBean")
        Billing byName;

        @EJB
        Billing byType;

        public List<IntSupplier> uses() {
            return List.of(cache::size, byName::balance, byType::balance);
        }
    }

    @Test
    void whatAnAdministratorOrAnotherApplicationBindsFailsWhereItIsUsed() {
        List<IntSupplier> uses = deployed(Reaching.class).uses();

        assertThat(warnings.take()).hasSize(3).allMatch(warning -> warning.contains("fails where it is used"));
        assertThat(uses)
                .allSatisfy(use -> assertThatThrownBy(use::getAsInt).hasMessageContainingAll("Reaching.", "@Mock"));
        container.replace(Cache.class, () -> 4);
        assertThat(uses.get(0).getAsInt()).isEqualTo(4);
    }

    @Stateless
    public static class Till {
        public int total() {
            return 7;
        }
    }

    @Stateless
    public static class Clerk {
        @EJB(lookup = "java:global/shop-ear/shop-ejb-1.0/Till!io.beanpot.environment.ServerNamesTest$Till")
        Till till;

        public int total() {
            return till.total();
        }
    }

    @Test
    void ownBeanIsFoundUnderTheArchiveNamesOfTheServer() {
        assertThat(deployed(Clerk.class, Till.class).total()).isEqualTo(7);
        assertThat(warnings.take()).singleElement().asString().contains("Clerk.till", "takes the bean Till");
    }

    @Test
    void strictContainerRefusesBoth() {
        set("beanpot.strict", "true");

        assertThat(problemsOf(Reaching.class, Clerk.class, Till.class)).hasSize(4);
    }

    @Dependent
    public static class Producers {
        @jakarta.enterprise.inject.Produces
        @Resource(lookup = "java:global/settings/region")
        String region;

        @jakarta.enterprise.inject.Produces
        Locale locale = Locale.FRENCH;
    }

    @Test
    void missingResourceOfAProducerFieldFailsItsProductAlone() {
        deploy(Producers.class);

        assertThat(container.bean(Locale.class)).isEqualTo(Locale.FRENCH);
        assertThatThrownBy(() -> container.bean(String.class))
                .hasMessageContaining("Producers.region: nothing supplies");
        assertThat(warnings.take()).hasSize(1);
    }

    @Qualifier
    @Retention(RetentionPolicy.RUNTIME)
    @interface Reports {}

    @Dependent
    public static class Printer {
        @Inject
        @Reports
        ManagedExecutorService executor;
    }

    @Dependent
    public static class Linked {
        @Resource(name = "url/partner")
        URL partner;
    }

    @Test
    void qualifiedExecutorIsTheDefaultOneAndAUrlFailsOnlyItsBean() throws Exception {
        deploy(Printer.class, Linked.class);

        assertThat(container
                        .bean(Printer.class)
                        .executor
                        .submit(() -> "printed")
                        .get())
                .isEqualTo("printed");
        assertThatThrownBy(() -> container.bean(Linked.class)).hasMessageContaining("Linked.partner: nothing supplies");
        assertThat(warnings.take()).singleElement().asString().contains("Linked.partner");
    }

    @Test
    void unitIsBoundToTheNamesThatItAsksWildFlyFor() {
        deploy(module().persistenceXml("""
                <persistence-unit name='main'><properties>
                  <property name='jboss.entity.manager.factory.jndi.name' value='java:jboss/shopFactory'/>
                  <property name='jboss.entity.manager.jndi.name' value='java:/shopEntities'/>
                </properties></persistence-unit>"""));

        assertThat(lookup("java:/shopEntities", EntityManager.class).getEntityManagerFactory())
                .isEqualTo(lookup("java:jboss/shopFactory", EntityManagerFactory.class));
    }

    @MessageDriven(
            activationConfig = {
                @ActivationConfigProperty(propertyName = "destination", propertyValue = "${shop.queue:orders}"),
                @ActivationConfigProperty(propertyName = "maxSession", propertyValue = "${shop.sessions:1}")
            })
    public static class Listener implements MessageListener {
        @Override
        public void onMessage(Message message) {
            Events.add("heard");
        }
    }

    @Test
    void activationPropertyHasItsPlaceholdersFilledIn() {
        deploy(Listener.class).messages().send("orders", "tea");
        container.awaitIdle();

        assertThat(Events.take()).containsExactly("heard");
    }
}
