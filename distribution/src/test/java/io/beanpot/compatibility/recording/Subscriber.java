package io.beanpot.compatibility.recording;

import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.inject.Inject;
import jakarta.jms.JMSContext;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;

/** Passes the news on to a queue. It leaves its subscription's name and client id to the container, which must keep them. */
@MessageDriven(
        activationConfig = {
            @ActivationConfigProperty(propertyName = "destinationLookup", propertyValue = "java:/jms/topic/news"),
            @ActivationConfigProperty(propertyName = "subscriptionDurability", propertyValue = "Durable")
        })
public class Subscriber implements MessageListener {
    @Inject
    JMSContext context;

    @Override
    public void onMessage(Message message) {
        context.createProducer().send(context.createQueue("heard"), message);
    }
}
