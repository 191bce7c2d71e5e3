package io.beanpot.samples.shop;

import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSDestinationDefinition;
import jakarta.jms.Queue;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.Map;

/** Turns a cart into an order. The stock, the order and the message to the warehouse stand or fall together. */
@Stateless
@JMSDestinationDefinition(name = Checkout.ORDERS, interfaceName = "jakarta.jms.Queue")
public class Checkout {
    static final String ORDERS = "java:app/jms/orders";

    @EJB
    private Catalogue catalogue;

    @EJB
    private Stock stock;

    @Inject
    private PaymentGateway payments;

    @PersistenceContext
    private EntityManager entities;

    @Inject
    private JMSContext messaging;

    @Resource(lookup = ORDERS)
    private Queue orders;

    @Inject
    private Event<OrderPlaced> placed;

    public long place(String customer, Map<String, Integer> quantities, String card) {
        PurchaseOrder order = new PurchaseOrder(customer, quantities, catalogue.priceOf(quantities));
        order.quantities().forEach(stock::reserve);
        entities.persist(order);
        entities.flush();
        messaging.createProducer().send(orders, Map.<String, Object>of("order", order.id(), "recipient", customer));
        placed.fire(new OrderPlaced(order.id(), customer, order.total()));
        // Last, since it is the one step that a rollback cannot undo.
        payments.charge(card, order.total());
        return order.id();
    }
}
