package io.beanpot.servers;

import io.beanpot.support.Sql;
import io.beanpot.support.Tripwire;
import jakarta.annotation.Resource;
import jakarta.ejb.EJBException;
import jakarta.ejb.MessageDriven;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.transaction.TransactionManager;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;

/** Turns each message into a row. A system property can make it stop dead at a chosen point of its hundredth message. */
@MessageDriven(mappedName = "entries")
public class Ledger implements MessageListener {
    static final String TABLE = "create table entry (number int, process bigint)";
    static final String STOP_AT = "ledger.stop-at";
    static final String STOPPED = "The ledger has stopped";

    /** Where to stop. The broker is a transaction's first resource, and the database its second. */
    enum Point {
        BEFORE_THE_COMMIT_BEGINS,
        BETWEEN_THE_PREPARES,
        AFTER_BOTH_PREPARES,
        BETWEEN_THE_COMMITS,
        AFTER_BOTH_COMMITS,
        NOWHERE
    }

    private static final AtomicInteger COUNT = new AtomicInteger();

    @Resource
    DataSource source;

    @Resource
    TransactionManager transactions;

    @Override
    public void onMessage(Message message) {
        try {
            int count = COUNT.incrementAndGet();
            Point point = count == 100 ? Point.valueOf(System.getProperty(STOP_AT, "NOWHERE")) : Point.NOWHERE;
            enlistIf(point == Point.BETWEEN_THE_PREPARES, "prepare");
            enlistIf(point == Point.BETWEEN_THE_COMMITS, "commit");
            Sql.execute(
                    source,
                    "insert into entry values (" + message.getBody(String.class) + ", "
                            + ProcessHandle.current().pid() + ")");
            enlistIf(point == Point.AFTER_BOTH_PREPARES, "prepare");
            enlistIf(point == Point.AFTER_BOTH_COMMITS, "commit");
            if (point == Point.BEFORE_THE_COMMIT_BEGINS) {
                stop();
            } else if (count == 50 && System.getProperty(STOP_AT) != null) {
                System.out.println("The ledger is busy");
            }
        } catch (Exception e) {
            throw new EJBException(e);
        }
    }

    private void enlistIf(boolean wanted, String stopIn) throws Exception {
        if (wanted) {
            transactions.getTransaction().enlistResource(new Tripwire(stopIn, Ledger::stop));
        }
    }

    private static void stop() {
        System.out.println(STOPPED);
        new Semaphore(0).acquireUninterruptibly();
    }
}
