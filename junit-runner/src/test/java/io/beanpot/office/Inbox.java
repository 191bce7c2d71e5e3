package io.beanpot.office;

import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.ejb.MessageDriven;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;

@MessageDriven(mappedName = "inbox")
public class Inbox implements MessageListener {
    @EJB
    Notes notes;

    @Override
    public void onMessage(Message message) {
        try {
            String text = message.getBody(String.class);
            notes.add(text);
            if (text.equals("poison")) {
                throw new IllegalStateException("indigestible");
            }
        } catch (JMSException e) {
            throw new EJBException(e);
        }
    }
}
