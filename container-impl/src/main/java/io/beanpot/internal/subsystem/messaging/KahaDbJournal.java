package io.beanpot.internal.subsystem.messaging;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.activemq.broker.BrokerService;
import org.apache.activemq.command.ActiveMQQueue;
import org.apache.activemq.command.Message;
import org.apache.activemq.command.MessageId;
import org.apache.activemq.store.MessageRecoveryListener;
import org.apache.activemq.store.MessageStore;
import org.apache.activemq.store.ProxyMessageStore;
import org.apache.activemq.store.kahadb.KahaDBPersistenceAdapter;

/**
 * KahaDB, with each queue counted anew when it is opened. KahaDB 6.3 subtracts a message twice from its stored count if
 * the receipt was prepared before a restart and commits after it. From the next start on, the queue then holds one back.
 */
public final class KahaDbJournal extends KahaDBPersistenceAdapter {
    private KahaDbJournal() {}

    /** Makes a broker keep its messages in a folder. One that stays in memory loads none of the store's classes. */
    public static void attach(BrokerService service, Path folder) throws IOException {
        KahaDbJournal store = new KahaDbJournal();
        store.setDirectory(folder.toFile());
        store.setUseLock(false); // The data folder is locked as a whole.
        store.setChecksumJournalFiles(true);
        service.setPersistenceAdapter(store);
        service.setDataDirectoryFile(folder.toFile());
        service.setTmpDataDirectory(folder.resolve("tmp").toFile());
        // No limits but the disk's own.
        service.getSystemUsage().getStoreUsage().setLimit(0);
        service.getSystemUsage().getTempUsage().setLimit(0);
    }

    @Override
    public MessageStore createQueueMessageStore(ActiveMQQueue queue) throws IOException {
        return new ProxyMessageStore(super.createQueueMessageStore(queue)) {
            @Override
            public void start() throws Exception {
                super.start();
                Counter counter = new Counter();
                recover(counter);
                resetBatching();
                getMessageStoreStatistics().getMessageCount().setCount(counter.messages);
            }
        };
    }

    private static final class Counter implements MessageRecoveryListener {
        private long messages;

        @Override
        public boolean recoverMessage(Message message) {
            return recoverMessageReference(message.getMessageId());
        }

        @Override
        public boolean recoverMessageReference(MessageId id) {
            messages++;
            return true;
        }

        @Override
        public boolean hasSpace() {
            return true;
        }

        @Override
        public boolean isDuplicate(MessageId id) {
            return false;
        }
    }
}
