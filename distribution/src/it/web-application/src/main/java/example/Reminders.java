package example;

import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import org.eclipse.microprofile.config.inject.ConfigProperty;

@Stateless
public class Reminders {
    @Resource(name = "mail/library")
    private Session session;

    @Inject
    @ConfigProperty(name = "library.sender")
    private String sender;

    public MimeMessage compose(Book book) throws MessagingException {
        MimeMessage message = new MimeMessage(session);
        message.setFrom(sender);
        message.setSubject(book.getTitle() + " is due");
        return message;
    }
}
