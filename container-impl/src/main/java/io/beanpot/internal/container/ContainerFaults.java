package io.beanpot.internal.container;

import io.beanpot.Faults;
import io.beanpot.internal.component.bean.Beans;
import io.beanpot.internal.core.transaction.StagedFailure;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.subsystem.messaging.MessagingSubsystem;
import io.beanpot.internal.support.serial.ContainerObject;
import jakarta.jms.Message;

/** Implements {@link Faults} on the transactions, the broker and the stateful sessions. */
record ContainerFaults(Transactions transactions, MessagingSubsystem messaging, Beans beans)
        implements Faults, ContainerObject {

    @Override
    public void failNextCommit() {
        transactions.stage(StagedFailure.COMMIT);
    }

    @Override
    public void failNextPrepare() {
        transactions.stage(StagedFailure.PREPARE);
    }

    @Override
    public void redeliver(Message message) {
        messaging.redeliver(message);
    }

    @Override
    public void passivateStatefulBeans() {
        beans.passivateSessions();
    }
}
