package io.beanpot.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.DependsOn;
import jakarta.ejb.EJB;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateless;
import jakarta.ejb.TimerService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.jms.JMSContext;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import java.util.Set;
import javax.naming.Context;
import org.junit.jupiter.api.Test;

public class BrokenDeploymentTest extends ContainerTest {
    public interface Stock {}

    @Stateless
    public static class LocalStock implements Stock {}

    @Stateless
    public static class RemoteStock implements Stock {}

    @Stateless
    public static class Checkout {
        @EJB
        Stock stock;

        @Inject
        Runnable missing;

        @PersistenceContext
        EntityManager entities;
    }

    @Stateless
    public static class Mailer {
        @Asynchronous
        public String send() {
            return "";
        }
    }

    @ApplicationScoped
    public static class Report {
        @Inject
        Stock stock;

        @Resource(lookup = "java:global/app/LocalStok")
        Stock misspelt;
    }

    @Test
    void problemsOfEveryStageAreListedTogether() {
        assertThat(problemsOf(LocalStock.class, RemoteStock.class, Checkout.class, Mailer.class, Report.class))
                .satisfiesExactlyInAnyOrder(
                        problem -> assertThat(problem)
                                .isEqualTo("Mailer.send: an @Asynchronous method returns void or Future, not String."),
                        problem -> assertThat(problem)
                                .isEqualTo(
                                        "Checkout.stock: @EJB matches 2 beans (LocalStock, RemoteStock). Choose one with beanName."),
                        problem -> assertThat(problem)
                                .isEqualTo(
                                        "Checkout.entities: there is no persistence unit. That takes a valid META-INF/persistence.xml."),
                        problem -> assertThat(problem)
                                .startsWith("Checkout.missing: @Inject finds no bean for java.lang.Runnable."),
                        problem -> assertThat(problem)
                                .startsWith(
                                        "Report.stock: @Inject of Stock matches 2 beans (LocalStock, RemoteStock)."),
                        problem -> assertThat(problem)
                                .contains(
                                        "Report.misspelt: nothing is bound to java:global/app/LocalStok",
                                        "are java:global/app/LocalStock"));
    }

    @Test
    void messageNamesTheModuleAndCountsTheProblems() {
        assertThatThrownBy(() -> deploy(module("shop", Mailer.class)))
                .hasMessage(
                        "Cannot deploy module \"shop\": 1 problem\n  %s.send: an @Asynchronous method returns void or Future, not String.",
                        Mailer.class.getName());
    }

    @Stateless
    @RequestScoped
    public static class WronglyScoped {}

    @Test
    void cdiDefinitionErrorIsAProblemToo() {
        assertThat(problemsOf(WronglyScoped.class))
                .singleElement()
                .asString()
                .contains("CDI:", "WronglyScoped", "stateless");
    }

    @Test
    void malformedDescriptorGivesFileAndLine() {
        assertThat(problemsOf(
                        module(LocalStock.class).persistenceXml("<persistence-unit name='a'>\n</persistence-unt>")))
                .singleElement()
                .asString()
                .contains("persistence.xml:3: malformed XML");
    }

    @Entity
    public static class Row {
        @Id
        long id;
    }

    @Singleton
    @jakarta.ejb.Startup
    public static class Early {
        @PreDestroy
        void stop() {
            Events.add("early stopped");
        }
    }

    @Singleton
    @jakarta.ejb.Startup
    @DependsOn("Early")
    public static class Failing {
        @PersistenceContext
        EntityManager entities;

        @Inject
        JMSContext messaging;

        @Resource
        TimerService timers;

        @PostConstruct
        void start() {
            entities.persist(new Row());
            messaging.createProducer().send(messaging.createQueue("anywhere"), "hello");
            throw new IllegalStateException("no licence");
        }
    }

    @Test
    void failedStartReleasesWhatItHadStarted() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();

        assertThat(problemsOf(module(Early.class, Failing.class, Row.class).withDefaultUnit()))
                .containsExactly("Failing: the @Startup singleton failed: java.lang.IllegalStateException: no licence");

        assertThat(Events.take()).containsExactly("early stopped");
        assertThat(System.getProperty(Context.INITIAL_CONTEXT_FACTORY)).isNull();
        await().pollInSameThread()
                .untilAsserted(
                        () -> assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before));
    }
}
