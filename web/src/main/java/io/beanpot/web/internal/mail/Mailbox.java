package io.beanpot.web.internal.mail;

import io.beanpot.SentMail;
import io.beanpot.Trace;
import io.beanpot.internal.core.monitor.Tracer;
import io.beanpot.internal.core.naming.CurrentNamespace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The mail that one container has kept. */
final class Mailbox {
    private final Tracer tracer;

    private final List<SentMail> sent = new ArrayList<>();

    Mailbox(Tracer tracer) {
        this.tracer = tracer;
    }

    /** That of the container which the calling thread belongs to, unless that delivers its mail. */
    static Optional<Mailbox> current() {
        return CurrentNamespace.get().flatMap(namespace -> namespace.attached(Mailbox.class));
    }

    synchronized void add(SentMail mail) {
        sent.add(mail);
        tracer.begin(Trace.Kind.MAIL, "mail to " + String.join(", ", mail.recipients()))
                .end();
    }

    synchronized List<SentMail> list() {
        return List.copyOf(sent);
    }

    synchronized void restore(List<SentMail> kept) {
        sent.clear();
        sent.addAll(kept);
    }
}
