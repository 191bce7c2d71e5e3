package io.beanpot.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.EmbeddedContainer;
import io.beanpot.SentMail;
import io.beanpot.Trace;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.test.Deploy;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.mail.MailSessionDefinition;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.subethamail.smtp.auth.EasyAuthenticationHandlerFactory;
import org.subethamail.smtp.server.SMTPServer;

/** Mail sessions, and where their mail goes. Each test has a real SMTP server on the loopback interface. */
class MailTest extends WarTest {
    final List<String> delivered = new CopyOnWriteArrayList<>();
    SMTPServer server;

    @BeforeEach
    void listen() {
        server = SMTPServer.port(0)
                .bindAddress(InetAddress.getLoopbackAddress())
                .authenticationHandlerFactory(new EasyAuthenticationHandlerFactory(
                        (user, password, context) -> delivered.add(user + ":" + password)))
                .messageHandler((context, from, to, data) -> delivered.add("to " + to))
                .build();
        server.start();
    }

    @AfterEach
    void stopListening() {
        server.stop();
    }

    @Stateless
    @MailSessionDefinition(
            name = "java:app/mail/shop",
            host = "localhost",
            user = "shop",
            password = "leaf",
            from = "shop@example.org",
            properties = "mail.smtp.port=${test.smtp.port:9}")
    public static class Mailer {
        @Resource(lookup = "java:app/mail/shop")
        Session defined;

        @Resource(lookup = "java:jboss/mail/Default")
        Session wildFly;

        @Resource(name = "mail/news")
        Session named;

        @SuppressWarnings("BanJNDI") // The container's own names.
        public List<Session> sessions() throws NamingException {
            return List.of(defined, wildFly, named, InitialContext.doLookup("mail/other"));
        }
    }

    static MimeMessage mail(Session session) throws MessagingException {
        MimeMessage mail = new MimeMessage(session);
        mail.setFrom();
        mail.setRecipients(Message.RecipientType.TO, "Ann <ann@example.org>");
        mail.setSubject("Grüße", "UTF-8");
        mail.setText("Grüner Tee", "UTF-8");
        return mail;
    }

    Session ownSession(String... more) {
        Properties own = new Properties();
        own.putAll(Map.of(
                "mail.smtp.host",
                "127.0.0.1",
                "mail.smtp.port",
                String.valueOf(server.getPortAllocated()),
                "mail.from",
                "own@example.org"));
        for (int i = 0; i < more.length; i += 2) {
            own.put(more[i], more[i + 1]);
        }
        return Session.getInstance(own);
    }

    @Nested
    @EmbeddedContainerTest
    class UnderTheHarness {
        @EJB
        Mailer mailer;

        @Inject
        EmbeddedContainer harness;

        @RepeatedTest(2)
        void everySessionsMailIsKeptForOneTest() throws Exception {
            for (Session session : mailer.sessions()) {
                assertThat(session.getProperty("changed")).isNull();
                Transport.send(mail(session));
            }
            mailer.sessions().forEach(session -> session.getProperties().put("changed", "yes"));

            assertThat(harness.mail())
                    .hasSize(4)
                    .first()
                    .hasToString("\"Grüße\" from shop@example.org to [ann@example.org]");
            assertThat(harness.mail().get(0).text()).isEqualTo("Grüner Tee");
            assertThat(harness.trace().events(Trace.Kind.MAIL).get(0).text()).isEqualTo("mail to ann@example.org");
        }

        @Test
        void sessionOfTheApplicationsOwnReachesNoServer() throws Exception {
            Session own = ownSession(
                    "mail.smtps.host", "127.0.0.1", "mail.smtps.port", String.valueOf(server.getPortAllocated()));
            Transport.send(mail(own), "user", "password");
            CompletableFuture.runAsync(() ->
                            assertThatCode(() -> Transport.send(mail(own))).doesNotThrowAnyException())
                    .join();
            try (SMTPTransport transport = (SMTPTransport) own.getTransport("smtps")) {
                transport.connect();
                transport.sendMessage(mail(own), InternetAddress.parse("bob@example.org"));
                assertThat(transport.getLastReturnCode()).isEqualTo(250);
            }

            assertThat(harness.mail())
                    .flatExtracting(SentMail::recipients)
                    .containsExactly("ann@example.org", "ann@example.org", "bob@example.org");
            assertThat(delivered).isEmpty();
        }

        @Test
        void transportThatGoesRoundBeanpotIsStopped() {
            Session naming = ownSession("mail.smtp.class", SMTPTransport.class.getName());

            assertThatThrownBy(() -> Transport.send(mail(naming)))
                    .hasStackTraceContaining("This container sends no mail to");
            assertThatThrownBy(() -> new SMTPTransport(ownSession(), null)
                            .connect("127.0.0.1", server.getPortAllocated(), null, null))
                    .hasStackTraceContaining("This container sends no mail to");
            assertThat(delivered).isEmpty();
        }

        @Test
        void showsPartsAndHiddenRecipients() throws Exception {
            MimeMessage mail = mail(ownSession());
            mail.setRecipients(Message.RecipientType.CC, "cy@example.org");
            mail.setRecipients(Message.RecipientType.BCC, "di@example.org");
            MimeBodyPart html = new MimeBodyPart();
            html.setContent("<b>Tea</b>", "text/html");
            MimeBodyPart bill = new MimeBodyPart();
            bill.setText("3 EUR");
            bill.setFileName("bill.txt");
            mail.setContent(new MimeMultipart(html, bill));

            Transport.send(mail);

            SentMail sent = harness.mail().get(0);
            assertThat(List.of(sent.to(), sent.cc(), sent.recipients()))
                    .hasToString(
                            "[[ann@example.org], [cy@example.org], [ann@example.org, cy@example.org, di@example.org]]");
            assertThat(List.of(sent.text(), sent.html(), sent.header("to").orElseThrow()))
                    .containsExactly("", "<b>Tea</b>", "Ann <ann@example.org>");
            assertThat(sent.attachments())
                    .singleElement()
                    .satisfies(file -> assertThat(List.of(
                                    file.name(),
                                    file.contentType(),
                                    new String(file.content(), StandardCharsets.UTF_8)))
                            .containsExactly("bill.txt", "text/plain", "3 EUR"));
            assertThat(new String(sent.source(), StandardCharsets.US_ASCII)).doesNotContain("di@example.org");
        }
    }

    @Test
    void configuredServerGetsTheMailOfEverySessionAndNoDefinitionsPassword() throws Exception {
        properties.put("beanpot.mail.url", "smtp://127.0.0.1:" + server.getPortAllocated());
        properties.put("beanpot.mail.property.mail.from", "all@example.org");
        deploy(war(Mailer.class));

        for (Session session : container.bean(Mailer.class).sessions()) {
            Transport.send(mail(session));
        }

        assertThat(delivered).hasSize(4).containsOnly("to ann@example.org");
        assertThatThrownBy(container::mail).hasMessageContaining("delivers its mail");
    }

    @Test
    void configuredUserLogsIn() throws Exception {
        properties.putAll(Map.of(
                "beanpot.mail.url",
                "smtp://127.0.0.1:" + server.getPortAllocated(),
                "beanpot.mail.user",
                "ops",
                "beanpot.mail.password",
                "pot"));
        deploy(war(Mailer.class));

        Transport.send(mail(container.bean(Mailer.class).sessions().get(0)));

        assertThat(delivered).containsExactly("ops:pot", "to ann@example.org");
    }

    @Test
    void withoutCaptureADescriptorNamesTheServer() throws Exception {
        properties.put("beanpot.mail.capture", "false");
        deploy(war(Mailer.class).webXml("""
                <mail-session><name>java:app/mail/shop</name><host>127.0.0.1</host><user>web</user><password>xml</password><from>a@example.org</from>
                  <property><name>mail.smtp.port</name><value>PORT</value></property></mail-session>""".replace("PORT", String.valueOf(server.getPortAllocated()))));

        Transport.send(mail(container.bean(Mailer.class).sessions().get(0)));

        assertThat(delivered).containsExactly("web:xml", "to ann@example.org");
    }

    @Test
    void containerWithoutAServerKeepsItsMail() throws Exception {
        deploy(war());

        Transport.send(mail(ownSession()));

        assertThat(container.mail()).hasSize(1);
        assertThat(delivered).isEmpty();
    }

    @Test
    void configuredServerWithoutTlsAlsoServesAnApplicationThatAsksForSmtps() throws Exception {
        properties.put("beanpot.mail.url", "smtp://127.0.0.1:" + server.getPortAllocated());
        deploy(war(Mailer.class));
        Session session = container.bean(Mailer.class).sessions().get(0);

        try (Transport transport = session.getTransport("smtps")) {
            transport.connect();
            transport.sendMessage(mail(session), InternetAddress.parse("bob@example.org"));
        }

        assertThat(delivered).containsExactly("to bob@example.org");
    }

    @EmbeddedContainerTest
    @Deploy(classes = Mailer.class)
    static class LeavingASessionBehind {
        static final AtomicReference<Session> SESSION = new AtomicReference<>();

        @Test
        void keepsIt(Mailer mailer) throws NamingException {
            SESSION.set(mailer.sessions().get(1));
            assertThat(SESSION).doesNotHaveNullValue();
        }
    }

    @Test
    void threadThatOutlivesItsTestSendsOnlyToALocalServerOfItsOwn() throws Exception {
        assertThat(Outcome.failuresOf(LeavingASessionBehind.class)).isEmpty();
        Session injected = LeavingASessionBehind.SESSION.get();
        injected.getProperties().putAll(ownSession().getProperties());

        Transport.send(mail(injected));
        assertThatThrownBy(() -> Transport.send(mail(ownSession("mail.smtp.host", "127.0.0.2"))))
                .hasStackTraceContaining("No mail is sent to 127.0.0.2");
        assertThat(delivered).isEmpty();

        Transport.send(mail(ownSession()));
        assertThat(delivered).containsExactly("to ann@example.org");
    }
}
