package io.beanpot.internal.messaging;

import io.beanpot.internal.transaction.Transactions;
import io.beanpot.internal.watch.Watch;

/** What each session of a container reports to, or takes part in. */
record Traffic(Transactions transactions, History history, DelayedMessages delays, Watch watch) {}
