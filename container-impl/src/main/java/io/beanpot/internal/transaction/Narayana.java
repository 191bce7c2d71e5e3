package io.beanpot.internal.transaction;

import com.arjuna.ats.arjuna.coordinator.TransactionReaper;
import com.arjuna.ats.internal.arjuna.objectstore.VolatileStore;
import com.arjuna.ats.internal.arjuna.utils.UuidProcessId;
import com.arjuna.ats.jta.common.jtaPropertyManager;
import com.arjuna.common.util.propertyservice.PropertiesFactory;
import com.arjuna.common.util.propertyservice.PropertiesFactoryStax;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.List;
import java.util.Properties;

/** Narayana exists once per JVM. This sets it up to leave no file or socket, and stops its threads when unused. */
final class Narayana {
    private static int users;

    static {
        Properties settings = new Properties();
        for (String store : List.of("", "stateStore.", "communicationStore.")) {
            settings.setProperty(
                    "ObjectStoreEnvironmentBean." + store + "objectStoreType", VolatileStore.class.getName());
        }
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

    static synchronized void acquire() {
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
