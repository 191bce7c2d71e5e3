package io.beanpot.internal.subsystem.messaging;

import io.beanpot.internal.core.monitor.Watch;
import io.beanpot.internal.core.transaction.Transactions;

/** What each session of a container reports to, or takes part in. */
record Traffic(Transactions transactions, History history, DelayedMessages delays, Watch watch) {}
