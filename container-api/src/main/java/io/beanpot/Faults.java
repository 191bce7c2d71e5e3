package io.beanpot;

import jakarta.jms.Message;

/**
 * Stages what happens in production and hardly ever in a test.
 *
 * <p>Only Beanpot implements this interface, and later releases may add methods.
 */
public interface Faults {

    /**
     * Makes the next transaction that tries to commit roll back instead, whoever began it and on whichever thread. Each
     * call fails one transaction.
     */
    void failNextCommit();

    /**
     * As {@link #failNextCommit()}, but later: the transaction's own resources have prepared when another one refuses.
     */
    void failNextPrepare();

    /**
     * Delivers a message once more, as a broker does that has missed its acknowledgement: with the same id, and marked
     * as redelivered.
     *
     * @param message one that {@link Messages} lists, or that the application received
     * @throws IllegalArgumentException if the message was never sent
     */
    void redeliver(Message message);

    /**
     * Passivates each stateful session that is in no call and no transaction, and can be passivated. Its next call
     * activates it.
     *
     * @throws ContainerException if the state of a session is not serializable; that session is discarded
     */
    void passivateStatefulBeans();
}
