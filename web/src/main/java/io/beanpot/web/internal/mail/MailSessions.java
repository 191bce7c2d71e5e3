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
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes a mail session for each definition, and for each name that nothing defines. The configuration overrides both. */
final class MailSessions implements ResourceFactory {
    /** Such as WildFly's {@code java:jboss/mail/Default}, and the {@code mail/shop} of most other servers. */
    private static final Pattern CUSTOMARY = Pattern.compile("(?i)(.*[:/])?mail(/.+|session)?");

    private final Configuration configuration;
    private final Map<Properties, Map<String, String>> originals = Collections.synchronizedMap(new IdentityHashMap<>());
    private final Lazy<Object> unnamed = new Lazy<>(() -> newSession(Map.of(), Optional.empty()));

    MailSessions(Configuration configuration) {
        this.configuration = configuration;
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

    /** A configured server takes the place of a definition's, and is not told that one's user and password. */
    private Object newSession(Map<String, String> defined, Optional<String> definedPassword) {
        Map<String, String> values = new HashMap<>(defined);
        Optional<URI> server = configuration.get(Setting.MAIL_URL);
        server.ifPresent(url -> {
            values.keySet().removeIf(key -> key.matches("mail\\.(user|smtps?\\.(?!from$).*)"));
            values.put("mail.transport.protocol", url.getScheme());
            values.put("mail." + url.getScheme() + ".host", url.getHost());
            if (url.getPort() >= 0) {
                values.put("mail." + url.getScheme() + ".port", String.valueOf(url.getPort()));
            }
            values.put("mail.smtp.starttls.enable", "true");
            Stream.of("smtp", "smtps")
                    .forEach(protocol -> values.put("mail." + protocol + ".ssl.checkserveridentity", "true"));
        });
        String configuredUser = configuration.get(Setting.MAIL_USER);
        Optional<String> password = configuredUser.isEmpty()
                ? definedPassword.filter(any -> server.isEmpty())
                : Optional.of(configuration.get(Setting.MAIL_PASSWORD));
        if (!configuredUser.isEmpty()) {
            values.put("mail.user", configuredUser);
        }
        String protocol = values.getOrDefault("mail.transport.protocol", "smtp");
        values.putIfAbsent("mail.transport.protocol.rfc822", protocol); // Transport.send goes by this one.
        password.ifPresent(any -> values.putIfAbsent("mail." + protocol + ".auth", "true"));
        // Jakarta Mail would wait for a silent server for ever.
        Stream.of("connectiontimeout", "timeout")
                .forEach(wait -> values.putIfAbsent("mail." + protocol + "." + wait, "60000"));
        values.putAll(configuration.get(KeyFamily.MAIL_PROPERTY));
        Properties properties = new Properties();
        properties.putAll(values);
        originals.put(properties, values);
        return Login.session(properties, password);
    }

    private static final class Login extends Authenticator {
        private final String password;

        private Login(String password) {
            this.password = password;
        }

        static Object session(Properties properties, Optional<String> password) {
            Session session =
                    Session.getInstance(properties, password.map(Login::new).orElse(null));
            try {
                // Some versions of the API would take whichever comes first on the class path.
                session.setProvider(new CapturingTransport.Smtp());
                session.setProvider(new CapturingTransport.Smtps());
            } catch (NoSuchProviderException e) {
                throw new ContainerException("Cannot give a mail session its transport", e);
            }
            return session;
        }

        @Override
        protected PasswordAuthentication getPasswordAuthentication() {
            return new PasswordAuthentication(getDefaultUserName(), password);
        }
    }
}
