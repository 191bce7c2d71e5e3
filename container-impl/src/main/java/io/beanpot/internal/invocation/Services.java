package io.beanpot.internal.invocation;

import io.beanpot.internal.config.Configuration;
import io.beanpot.internal.problem.Tolerance;
import io.beanpot.internal.replace.Replacements;
import io.beanpot.internal.security.Callers;
import io.beanpot.internal.time.Scheduler;
import io.beanpot.internal.transaction.Transactions;
import io.beanpot.internal.watch.Watch;
import io.beanpot.internal.work.Workers;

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
