package io.beanpot.internal.container;

import io.beanpot.Faults;
import io.beanpot.internal.core.transaction.StagedFailure;
import io.beanpot.internal.support.serial.ContainerObject;
import jakarta.jms.Message;

/** The public face of the failures that can be staged. */
record ContainerFaults(Parts parts) implements Faults, ContainerObject {

    @Override
    public void failNextCommit() {
        parts.services().transactions().stage(StagedFailure.COMMIT);
    }

    @Override
    public void failNextPrepare() {
        parts.services().transactions().stage(StagedFailure.PREPARE);
    }

    @Override
    public void redeliver(Message message) {
        parts.messaging().redeliver(message);
    }

    @Override
    public void passivateStatefulBeans() {
        parts.beans().passivateSessions();
    }
}
