package io.beanpot.internal.subsystem.persistence.eclipselink;

import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.subsystem.persistence.provider.UnitSetup;
import jakarta.transaction.Synchronization;
import java.lang.System.Logger.Level;
import org.eclipse.persistence.internal.sessions.AbstractSession;
import org.eclipse.persistence.logging.AbstractSessionLog;
import org.eclipse.persistence.logging.SessionLog;
import org.eclipse.persistence.logging.SessionLogEntry;
import org.eclipse.persistence.platform.server.ServerPlatformBase;
import org.eclipse.persistence.sessions.DatabaseSession;
import org.eclipse.persistence.transaction.AbstractSynchronizationListener;
import org.eclipse.persistence.transaction.JTATransactionController;

/** The container as the server that EclipseLink runs in. */
public final class ContainerPlatform extends ServerPlatformBase {
    /** The property by which a session has its {@link Unit}. */
    static final String UNIT = "io.beanpot.unit";

    record Unit(UnitSetup setup, InjectedCallbacks callbacks) {}

    /** For EclipseLink, which makes the platform that a property names. */
    public ContainerPlatform(DatabaseSession session) {
        super(session);
    }

    @Override
    public Class<JTATransactionController> getExternalTransactionControllerClass() {
        return JTATransactionController.class;
    }

    /** EclipseLink calls it as it logs in, when it has read the mapping and has not yet used it. */
    @Override
    public void initializeExternalTransactionController() {
        AbstractSession session = (AbstractSession) getDatabaseSession();
        Unit unit = (Unit) session.getProperty(UNIT);
        session.setInjectionManager(unit.callbacks());
        StandInNames.of(session.getDescriptors().values(), unit.setup().database())
                .quoteReservedColumns();
        if (unit.setup().definition().jta()) {
            session.setExternalTransactionController(new Controller(unit.setup().transactions()));
        }
    }

    @Override
    public SessionLog getServerLog() {
        return new Log();
    }

    private static final class Controller extends JTATransactionController {
        private final Transactions transactions;

        Controller(Transactions transactions) {
            super(transactions.manager());
            this.transactions = transactions;
        }

        /** Interposed, so that EclipseLink flushes after the application's own callbacks have had their say. */
        @Override
        protected void registerSynchronization_impl(AbstractSynchronizationListener listener, Object transaction) {
            transactions.registry().registerInterposedSynchronization((Synchronization) listener);
        }
    }

    /** Passes on what {@code eclipselink.logging.level} lets through. EclipseLink's own log would print it. */
    private static final class Log extends AbstractSessionLog {
        private static final System.Logger LOG = System.getLogger("org.eclipse.persistence");

        private boolean saidEager;

        @Override
        public void log(SessionLogEntry entry) {
            if (String.valueOf(entry.getMessage())
                    .startsWith("metadata_warning_ignore_lazy")) { // It comes for each relation.
                if (!saidEager) {
                    LOG.log(
                            Level.WARNING,
                            "EclipseLink loads lazy to-one relations eagerly, as Beanpot rewrites no class. To keep them lazy,"
                                    + " weave the classes in the build and set eclipselink.weaving = static.");
                }
                saidEager = true;
            } else if (shouldLog(entry.getLevel(), entry.getNameSpace()) && entry.hasMessage()) {
                // An entry without a message is an exception, which EclipseLink throws too, or which SchemaStatements
                // has judged.
                Level level = entry.getLevel() >= WARNING ? Level.WARNING : Level.INFO;
                LOG.log(level, formatMessage(entry));
            }
        }
    }
}
