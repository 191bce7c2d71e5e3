package example;

import javax.ejb.ActivationConfigProperty;
import javax.ejb.EJB;
import javax.ejb.EJBException;
import javax.ejb.MessageDriven;
import javax.inject.Inject;
import javax.jms.JMSException;
import javax.jms.Message;
import javax.jms.MessageListener;

@MessageDriven(
        activationConfig =
                @ActivationConfigProperty(propertyName = "destinationLookup", propertyValue = "java:/jms/queue/orders"))
public class OrderListener implements MessageListener {
    @EJB
    private Till till;

    @Inject
    private Prices prices;

    @Override
    public void onMessage(Message order) {
        try {
            till.sell(prices.of(order.getBody(String.class)));
        } catch (JMSException e) {
            throw new EJBException(e);
        }
    }
}
