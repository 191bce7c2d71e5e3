package io.beanpot.internal.subsystem.messaging;

import io.beanpot.internal.core.monitor.Monitor;
import io.beanpot.internal.core.transaction.Transactions;

/** The services that each JMS session of a container uses or reports to. */
record SessionServices(Transactions transactions, MessageHistory history, DelayedMessages delays, Monitor monitor) {}
