package io.beanpot.internal.component.invocation;

import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.monitor.Watch;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.core.security.Callers;
import io.beanpot.internal.core.time.Scheduler;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.core.work.Workers;
import io.beanpot.internal.support.problem.Tolerance;

/** The parts of the container that every bean runs on. */
public record Services(
        Configuration configuration,
        Tolerance tolerance,
        CallStack calls,
        Transactions transactions,
        Callers callers,
        Workers workers,
        Scheduler scheduler,
        Watch watch,
        Replacements replacements) {}
