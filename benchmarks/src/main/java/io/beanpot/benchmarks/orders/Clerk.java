package io.beanpot.benchmarks.orders;

import jakarta.annotation.Resource;
import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.ejb.MessageDriven;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.jms.TextMessage;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Stores a row for each message, and tells when that has been committed. */
@MessageDriven(
        activationConfig = {
            @ActivationConfigProperty(propertyName = "destination", propertyValue = "purchases"),
            @ActivationConfigProperty(propertyName = "destinationType", propertyValue = "jakarta.jms.Queue")
        })
public class Clerk implements MessageListener {
    private static final Semaphore STORED = new Semaphore(0);

    @EJB
    private Purchases purchases;

    @Resource
    private TransactionSynchronizationRegistry transaction;

    public static void awaitStored() throws InterruptedException {
        if (!STORED.tryAcquire(1, TimeUnit.MINUTES)) {
            throw new IllegalStateException("No row was stored");
        }
    }

    @Override
    public void onMessage(Message message) {
        try {
            purchases.store(((TextMessage) message).getText());
        } catch (JMSException e) {
            throw new EJBException(e);
        }
        transaction.registerInterposedSynchronization(new Synchronization() {
            @Override
            public void beforeCompletion() {}

            @Override
            public void afterCompletion(int status) {
                STORED.release(status == Status.STATUS_COMMITTED ? 1 : 0);
            }
        });
    }
}
