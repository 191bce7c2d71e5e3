package io.beanpot.benchmarks.orders;

import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSContext;
import jakarta.jms.Queue;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;

/** Stores purchases, at once or by way of a queue. */
@Stateless
public class Purchases {
    @PersistenceContext
    private EntityManager entities;

    @Resource
    private ConnectionFactory messaging;

    @Resource(name = "purchases")
    private Queue queue;

    public void store(String product) {
        entities.persist(new Purchase(product));
    }

    public void send(String product) {
        try (JMSContext context = messaging.createContext()) {
            context.createProducer().send(queue, product);
        }
    }

    public long count() {
        return entities.createQuery("select count(p) from Purchase p", Long.class)
                .getSingleResult();
    }

    public void deleteAll() {
        entities.createQuery("delete from Purchase p").executeUpdate();
    }
}
