package io.beanpot.samples.shop;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.mail.MailSessionDefinition;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeMessage;

/** Confirms an order by mail. A mail cannot be taken back, so it waits for the commit. */
@ApplicationScoped
@MailSessionDefinition(name = Confirmation.SESSION, from = "shop@example.com")
public class Confirmation {
    static final String SESSION = "java:app/mail/shop";

    @Resource(lookup = SESSION)
    private Session session;

    void send(@Observes(during = TransactionPhase.AFTER_SUCCESS) OrderPlaced order) throws MessagingException {
        MimeMessage mail = new MimeMessage(session);
        mail.setFrom();
        mail.setRecipients(Message.RecipientType.TO, order.customer());
        mail.setSubject("Your order " + order.orderId());
        mail.setText("Thank you. We have charged " + order.total() + " to your card.", "UTF-8");
        Transport.send(mail);
    }
}
