package example;

import jakarta.annotation.Resource;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.EJBException;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeMessage;
import org.eclipse.microprofile.config.inject.ConfigProperty;

@Stateless
public class Notifier {
    @Resource(mappedName = "java:jboss/mail/Default")
    private Session session;

    @Inject
    @ConfigProperty(name = "desk.address")
    private String desk;

    @Asynchronous
    public void announce(String title) {
        try {
            MimeMessage mail = new MimeMessage(session);
            mail.setRecipients(Message.RecipientType.TO, desk);
            mail.setSubject(title);
            mail.setText("A new ticket");
            Transport.send(mail);
        } catch (MessagingException e) {
            throw new EJBException(e);
        }
    }
}
