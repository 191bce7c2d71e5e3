package io.beanpot.compatibility.recording;

import io.beanpot.EmbeddedContainer;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.ejb.EJBException;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Queue;
import jakarta.jms.Topic;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import javax.sql.DataSource;

/** Stores rows and messages. The system property {@code rows} names the script of the default database. */
@Singleton
@Startup
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class Filling {
    @Inject
    EmbeddedContainer container;

    @PersistenceContext
    EntityManager entities;

    @Resource(lookup = "java:comp/DefaultDataSource")
    DataSource source;

    @Resource
    ConnectionFactory connections;

    @Resource(lookup = "java:/jms/queue/orders")
    Queue orders;

    @Resource(lookup = "java:/jms/topic/news")
    Topic news;

    @PostConstruct
    void fill() {
        try (JMSContext context = connections.createContext()) {
            context.setClientID("reader");
            new Script(Path.of(System.getProperty("rows"))).runOn(source);
            container.inTransaction(() -> {
                entities.persist(new Parcel("first"));
                entities.persist(new Parcel("second"));
            });
            fillQueue(context);
            context.createProducer()
                    .setDeliveryDelay(Duration.ofHours(1).toMillis())
                    .setProperty("attempt", 2)
                    .send(context.createQueue("reminders"), "an hour later");
            context.createDurableConsumer(news, "urgent news", "urgent = true", false)
                    .close();
            context.createProducer().send(news, "rain");
            context.createProducer().setProperty("urgent", true).send(news, "flood");
        } catch (SQLException | JMSException e) {
            throw new EJBException(e);
        }
    }

    private void fillQueue(JMSContext context) throws JMSException {
        context.createProducer().send(orders, "consumed already");
        try (var consumer = context.createConsumer(orders)) {
            Objects.requireNonNull(consumer.receive(10_000)).acknowledge();
        }
        context.createProducer()
                .setJMSCorrelationID("order-1")
                .setJMSType("order")
                .setJMSReplyTo(context.createQueue("replies"))
                .setProperty("customer", "Zoë")
                .setProperty("count", 3L)
                .send(orders, "tea\r\n漢字 😀");
        context.createProducer().send(orders, new byte[] {0, -1, 13, 10});
        context.createProducer().send(orders, Map.<String, Object>of("item", "teapot", "count", 2));
        context.createProducer().send(orders, new BigDecimal("24.50"));
        context.createProducer().setPriority(9).send(orders, "express");
    }
}
