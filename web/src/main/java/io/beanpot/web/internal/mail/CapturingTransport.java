package io.beanpot.web.internal.mail;

import jakarta.mail.Address;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Provider;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.URLName;
import jakarta.mail.event.TransportEvent;
import java.lang.reflect.Type;
import java.util.Optional;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.jspecify.annotations.Nullable;

/**
 * The SMTP transport of every session in this JVM, whoever has made it. Where the thread's container keeps its mail, this
 * connects to nothing. Anywhere else it is the real one, which it extends because applications cast to that.
 */
public final class CapturingTransport extends SMTPTransport {
    /** Jakarta Mail makes this as a service, and prefers it to its own. */
    public static final class Smtp extends Provider {
        public Smtp() {
            super(Type.TRANSPORT, "smtp", "io.beanpot.web.internal.mail.CapturingTransport", "Beanpot", null);
        }
    }

    /** The same for SMTP over TLS. */
    public static final class Smtps extends Provider {
        public Smtps() {
            super(Type.TRANSPORT, "smtps", "io.beanpot.web.internal.mail.CapturingTransport", "Beanpot", null);
        }
    }

    /** That of a container's own sessions. It knows the container's mailbox, whichever thread sends. */
    static final class OfContainer extends Provider {
        private final Optional<Mailbox> mailbox;

        OfContainer(String protocol, Optional<Mailbox> mailbox) {
            super(Type.TRANSPORT, protocol, CapturingTransport.class.getName(), "Beanpot", null);
            this.mailbox = mailbox;
        }
    }

    /** The session's property which says that the server for {@code smtps} begins without TLS. */
    static final String SMTPS_IS_PLAIN = "mail.smtps.beanpot.plain";

    private Optional<Mailbox> mailbox = Optional.empty();

    /** For Jakarta Mail. */
    public CapturingTransport(Session session, URLName url) {
        super(
                session,
                url,
                url.getProtocol(),
                url.getProtocol().equals("smtps") && session.getProperty(SMTPS_IS_PLAIN) == null);
    }

    @Override
    protected synchronized boolean protocolConnect(
            @Nullable String host, int port, @Nullable String user, @Nullable String password)
            throws MessagingException {
        mailbox = Mailbox.current();
        if (mailbox.isEmpty() && session.getProvider("smtp") instanceof OfContainer own) {
            mailbox = own.mailbox;
        }
        return mailbox.isPresent() || super.protocolConnect(host, port, user, password);
    }

    @Override
    public synchronized boolean isConnected() {
        return mailbox.isPresent() || super.isConnected();
    }

    /** An application may keep a transport connected, and so the mailbox is that of the present container. */
    @Override
    public synchronized void sendMessage(Message message, Address @Nullable [] addresses) throws MessagingException {
        if (mailbox.isEmpty()) {
            super.sendMessage(message, addresses);
            return;
        } else if (addresses == null || addresses.length == 0) {
            throw new SendFailedException("The mail has no recipient");
        }
        Mailbox.current().orElseGet(mailbox::get).add(CapturedMail.of(message, addresses));
        notifyTransportListeners(TransportEvent.MESSAGE_DELIVERED, addresses, new Address[0], new Address[0], message);
    }

    @Override
    public synchronized int getLastReturnCode() {
        return mailbox.isPresent() ? 250 : super.getLastReturnCode();
    }

    @Override
    public synchronized String getLastServerResponse() {
        return mailbox.isPresent() ? "250 OK\n" : super.getLastServerResponse();
    }

    @Override
    public synchronized void close() throws MessagingException {
        if (mailbox.isPresent()) {
            mailbox = Optional.empty();
            setConnected(false);
        }
        super.close();
    }
}
