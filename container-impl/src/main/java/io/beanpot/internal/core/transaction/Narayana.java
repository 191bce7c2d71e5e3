package io.beanpot.internal.core.transaction;

import com.arjuna.ats.arjuna.coordinator.TransactionReaper;
import com.arjuna.ats.internal.arjuna.utils.UuidProcessId;
import com.arjuna.ats.jta.common.jtaPropertyManager;
import com.arjuna.common.util.propertyservice.PropertiesFactory;
import com.arjuna.common.util.propertyservice.PropertiesFactoryStax;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.storage.DataFolder;
import io.beanpot.internal.support.problem.Problem;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.Optional;
import java.util.Properties;

/** Narayana exists once per JVM. This sets it up to leave no stray file or socket, and stops its threads when unused. */
final class Narayana {
    private static int users;
    private static boolean durable;

    static {
        Properties settings = new Properties();
        settings.setProperty("CoordinatorEnvironmentBean.transactionStatusManagerEnable", "false");
        settings.setProperty("CoreEnvironmentBean.nodeIdentifier", "beanpot");
        settings.setProperty("CoreEnvironmentBean.processImplementationClassName", UuidProcessId.class.getName());
        settings.setProperty(
                "JTAEnvironmentBean.userTransactionOperationsProviderClassName", UserTransactionAccess.class.getName());
        PropertiesFactory.setDelegatePropertiesFactory(new PropertiesFactoryStax() {
            @Override
            public Properties getDefaultProperties() {
                return settings;
            }
        });
    }

    private Narayana() {}

    static synchronized void acquire(Optional<DataFolder> folder) {
        if (users == 0) {
            TransactionLog.install(folder);
            durable = folder.isPresent();
        } else if (durable || folder.isPresent()) {
            throw new Problem(
                    Setting.DATA_DIR.key(),
                    "a JVM has one transaction log, so a container with a data folder runs beside no other. Close the other one first.");
        }
        users++;
    }

    static synchronized void release() {
        if (--users == 0) {
            TransactionReaper.terminate(false);
        }
    }

    static TransactionManager manager() {
        return jtaPropertyManager.getJTAEnvironmentBean().getTransactionManager();
    }

    static TransactionSynchronizationRegistry registry() {
        return jtaPropertyManager.getJTAEnvironmentBean().getTransactionSynchronizationRegistry();
    }
}
