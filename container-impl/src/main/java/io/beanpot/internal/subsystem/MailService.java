package io.beanpot.internal.subsystem;

import io.beanpot.SentMail;
import java.util.List;

/** A subsystem that can keep the application's mail. */
public interface MailService extends Subsystem {
    List<SentMail> sent();
}
