package example;

import javax.annotation.Resource;
import javax.ejb.Stateless;
import javax.inject.Inject;
import javax.jms.JMSContext;
import javax.jms.Queue;

@Stateless
public class Orders {
    @Inject
    private JMSContext messaging;

    @Resource(lookup = "java:/jms/queue/orders")
    private Queue orders;

    public void place(String article) {
        messaging.createProducer().send(orders, article);
    }
}
