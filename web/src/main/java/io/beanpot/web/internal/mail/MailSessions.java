package io.beanpot.web.internal.mail;

import io.beanpot.ContainerException;
import io.beanpot.internal.application.model.ResourceDefinition;
import io.beanpot.internal.component.environment.ResourceFactory;
import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.KeyFamily;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.support.lang.Lazy;
import jakarta.mail.Authenticator;
import jakarta.mail.NoSuchProviderException;
import jakarta.mail.PasswordAuthentication;
import jakarta.mail.Session;
import java.net.URI;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a mail session for each definition, and for each name that nothing defines. The configuration overrides both. */
final class MailSessions implements ResourceFactory {
    /** Such as WildFly's {@code java:jboss/mail/Default}, and the {@code mail/shop} of most other servers. */
    private static final Pattern CUSTOMARY = Pattern.compile("(?i)(.*[:/])?mail(/.+|session)?");

    private static final List<String> TRANSPORTS = List.of("smtp", "smtps");

    private final Configuration configuration;
    private final Optional<Mailbox> mailbox;
    private final Map<Properties, Map<String, String>> originals = Collections.synchronizedMap(new IdentityHashMap<>());
    private final Lazy<Object> unnamed = new Lazy<>(() -> newSession(Map.of(), Optional.empty()));

    MailSessions(Configuration configuration, Optional<Mailbox> mailbox) {
        this.configuration = configuration;
        this.mailbox = mailbox;
    }

    @Override
    public Optional<Object> define(ResourceDefinition definition) {
        return definition instanceof ResourceDefinition.MailSession mail
                ? Optional.of(newSession(mail.properties(), mail.password()))
                : Optional.empty();
    }

    @Override
    public Optional<Object> make(String name, Class<?> type) {
        return isSession(type) ? Optional.of(unnamed.get()) : Optional.empty();
    }

    @Override
    public Optional<Object> guess(String name) {
        return CUSTOMARY.matcher(name).matches() ? Optional.of(unnamed.get()) : Optional.empty();
    }

    @Override
    public Optional<String> describe(Object resource) {
        return isSession(resource.getClass()) ? Optional.of("a mail session") : Optional.empty();
    }

    /** Applications do change the properties of an injected session. */
    void restoreProperties() {
        originals.forEach((properties, original) -> {
            properties.clear();
            properties.putAll(original);
        });
    }

    /** By name, so that an application without mail never loads it. */
    private static boolean isSession(Class<?> type) {
        return type.getName().equals("jakarta.mail.Session");
    }

    /** A configured server takes the place of a definition's for sending. Neither is told the other's user and password. */
    private Object newSession(Map<String, String> defined, Optional<String> definedPassword) {
        Map<String, String> values = new HashMap<>(defined);
        Optional<URI> server = configuration.get(Setting.MAIL_URL);
        server.ifPresent(url -> sendThrough(url, values));
        String user = configuration.get(Setting.MAIL_USER);
        Optional<String> forSending = user.isEmpty()
                ? definedPassword.filter(any -> server.isEmpty())
                : Optional.of(configuration.get(Setting.MAIL_PASSWORD));
        for (String protocol : TRANSPORTS) {
            if (!user.isEmpty()) {
                values.put("mail." + protocol + ".user", user);
            }
            forSending.ifPresent(any -> values.putIfAbsent("mail." + protocol + ".auth", "true"));
            // Jakarta Mail would wait for a silent server for ever.
            Stream.of("connectiontimeout", "timeout")
                    .forEach(wait -> values.putIfAbsent("mail." + protocol + "." + wait, "60000"));
        }
        // Transport.send goes by this one.
        values.putIfAbsent("mail.transport.protocol.rfc822", values.getOrDefault("mail.transport.protocol", "smtp"));
        values.putAll(configuration.get(KeyFamily.MAIL_PROPERTY));
        Properties properties = new Properties();
        properties.putAll(values);
        originals.put(properties, values);
        return Login.session(properties, forSending, definedPassword, mailbox);
    }

    /** For both protocols, as an application may ask for either by name. */
    private static void sendThrough(URI server, Map<String, String> values) {
        boolean tls = server.getScheme().equals("smtps");
        values.keySet().removeIf(key -> key.matches("mail\\.(transport\\.protocol.*|smtps?\\.(?!from$).*)"));
        for (String protocol : TRANSPORTS) {
            String prefix = "mail." + protocol + ".";
            values.put(prefix + "host", server.getHost());
            values.put(prefix + "port", String.valueOf(server.getPort() >= 0 ? server.getPort() : tls ? 465 : 25));
            values.put(prefix + "ssl.checkserveridentity", "true");
            values.put(prefix + (tls ? "ssl" : "starttls") + ".enable", "true");
        }
        if (!tls) {
            values.put(CapturingTransport.SMTPS_IS_PLAIN, "true");
        }
    }

    private static final class Login extends Authenticator {
        private final Optional<String> forSending;
        private final Optional<String> forStores;

        private Login(Optional<String> forSending, Optional<String> forStores) {
            this.forSending = forSending;
            this.forStores = forStores;
        }

        static Object session(
                Properties properties,
                Optional<String> forSending,
                Optional<String> forStores,
                Optional<Mailbox> mailbox) {
            Session session = Session.getInstance(properties, new Login(forSending, forStores));
            try {
                // Some versions of the API would take whichever comes first on the class path.
                for (String protocol : TRANSPORTS) {
                    session.setProvider(new CapturingTransport.OfContainer(protocol, mailbox));
                }
            } catch (NoSuchProviderException e) {
                throw new ContainerException("Cannot give a mail session its transport", e);
            }
            return session;
        }

        @Override
        protected @Nullable PasswordAuthentication getPasswordAuthentication() {
            return (TRANSPORTS.contains(String.valueOf(getRequestingProtocol())) ? forSending : forStores)
                    .map(password -> new PasswordAuthentication(getDefaultUserName(), password))
                    .orElse(null);
        }
    }
}
