package io.beanpot.web.internal.mail;

import io.beanpot.SentMail;
import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.subsystem.MailService;
import io.beanpot.internal.subsystem.Subsystem;
import io.beanpot.internal.subsystem.SubsystemContext;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import java.util.List;
import java.util.Optional;

/** Gives an application its mail sessions, and keeps what it sends unless the configuration has that delivered. */
public final class MailSubsystem implements MailService {
    public static final class Factory implements Subsystem.Factory {
        @Override
        public Optional<Subsystem> create(SubsystemContext context) {
            return Optional.of(new MailSubsystem(context));
        }
    }

    private final MailSessions sessions;
    private final Optional<Mailbox> mailbox;
    private final boolean underTest;

    private MailSubsystem(SubsystemContext context) {
        Configuration configuration = context.core().configuration();
        boolean captures = configuration
                .get(Setting.MAIL_CAPTURE)
                .orElseGet(() -> configuration.get(Setting.MAIL_URL).isEmpty());

        this.underTest = context.core().replacements().isUnderTest();
        this.mailbox =
                captures ? Optional.of(new Mailbox(context.core().monitor().tracer())) : Optional.empty();
        this.sessions = new MailSessions(configuration, mailbox);
        context.environment().resources().add(sessions);
        mailbox.ifPresent(context.namespaces().root()::attach);
    }

    @Override
    public void deploy(DeployPhase phase, Problems problems) {
        if (phase == DeployPhase.CONNECT && mailbox.isPresent()) {
            SmtpGuard.install(underTest);
        }
    }

    @Override
    public List<SentMail> sent() {
        return mailbox.orElseThrow(() -> new Problem(
                        "mail()",
                        "this container delivers its mail, and keeps none. Set " + Setting.MAIL_CAPTURE.key()
                                + " = true."))
                .list();
    }

    @Override
    public Checkpoint checkpoint(boolean running) {
        List<SentMail> kept = running ? mailbox.map(Mailbox::list).orElse(List.of()) : List.of();
        return () -> {
            mailbox.ifPresent(box -> box.restore(kept));
            if (!running) {
                sessions.restoreProperties();
            }
        };
    }
}
