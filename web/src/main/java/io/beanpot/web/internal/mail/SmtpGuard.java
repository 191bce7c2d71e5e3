package io.beanpot.web.internal.mail;

import io.beanpot.ContainerException;
import io.beanpot.internal.core.naming.CurrentNamespace;
import io.beanpot.internal.support.platform.Artifacts;
import java.io.IOException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Stops mail that is to be kept and goes round {@link CapturingTransport}, as that of an application which names or makes the library's
 * own transport does. The JDK asks its proxy selector before any socket connects, and there is no other such place.
 */
final class SmtpGuard extends ProxySelector {
    private static final Pattern TRANSPORT = Pattern.compile(".*\\.mail\\.smtp\\.SMTPTransport");

    private static final Set<String> LOCAL_HOSTS = Set.of("localhost", "127.0.0.1", "[::1]");
    private static volatile boolean testsHaveRun;

    private final Optional<ProxySelector> original = Optional.ofNullable(ProxySelector.getDefault());

    private SmtpGuard() {}

    /** It stays, and does nothing on threads whose container delivers its mail. */
    static synchronized void install(boolean forTests) {
        testsHaveRun |= forTests;
        if (!(ProxySelector.getDefault() instanceof SmtpGuard)) {
            ProxySelector.setDefault(new SmtpGuard());
        }
    }

    @Override
    public List<Proxy> select(URI address) {
        if ("socket".equals(address.getScheme())) {
            if (Mailbox.current().isPresent() && isSendingMail()) {
                throw new ContainerException("This container sends no mail to " + address.getAuthority()
                        + ", and cannot keep this one, as its"
                        + " transport is not Beanpot's. Declare " + Artifacts.WEB.coordinates()
                        + " before your own mail library, and use"
                        + " Session.getTransport without mail.smtp.class.");
            } else if (mayBeLeftOverFromATest(address) && isSendingMail()) {
                throw new ContainerException(
                        "No mail is sent to " + address.getAuthority() + ": no container is running,"
                                + " so this thread may be left over from a test. Let that test wait for its threads. To have"
                                + " mail delivered, use a server on localhost, or a container with beanpot.mail.capture = false.");
            }
        }
        return original.map(selector -> selector.select(address)).orElse(List.of(Proxy.NO_PROXY));
    }

    @Override
    public void connectFailed(URI address, SocketAddress proxy, IOException failure) {
        original.ifPresent(selector -> selector.connectFailed(address, proxy, failure));
    }

    /** A test without a container may well have a mail server of its own, on this machine. */
    private static boolean mayBeLeftOverFromATest(URI address) {
        return testsHaveRun
                && CurrentNamespace.get().isEmpty()
                && !LOCAL_HOSTS.contains(String.valueOf(address.getHost()));
    }

    private static boolean isSendingMail() {
        return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(
                        frame -> TRANSPORT.matcher(frame.getClassName()).matches()));
    }
}
