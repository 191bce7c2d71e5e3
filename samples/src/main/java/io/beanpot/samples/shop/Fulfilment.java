package io.beanpot.samples.shop;

import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.EJBException;
import jakarta.ejb.MessageDriven;
import jakarta.jms.JMSException;
import jakarta.jms.MapMessage;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;

/** The warehouse. It packs whatever it is told to, without a look at the orders. */
@MessageDriven(
        activationConfig =
                @ActivationConfigProperty(propertyName = "destinationLookup", propertyValue = Checkout.ORDERS))
public class Fulfilment implements MessageListener {
    @PersistenceContext
    private EntityManager entities;

    @Override
    public void onMessage(Message message) {
        try {
            MapMessage order = (MapMessage) message;
            entities.persist(new Shipment(order.getLong("order"), order.getString("recipient")));
        } catch (JMSException e) {
            throw new EJBException(e);
        }
    }
}
