package io.beanpot.internal.subsystem.persistence.eclipselink;

import io.beanpot.internal.subsystem.persistence.provider.CallbackInstances;
import io.beanpot.internal.subsystem.persistence.provider.RunningUnit;
import io.beanpot.internal.subsystem.persistence.provider.SchemaAction;
import io.beanpot.internal.subsystem.persistence.provider.SchemaGeneration;
import io.beanpot.internal.subsystem.persistence.provider.SchemaStatements;
import io.beanpot.internal.subsystem.persistence.provider.UnitInfo;
import io.beanpot.internal.subsystem.persistence.provider.UnitProperties;
import io.beanpot.internal.subsystem.persistence.provider.UnitSetup;
import io.beanpot.internal.support.mapping.IdSource;
import io.beanpot.internal.support.sql.Vendor;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.persistence.descriptors.ClassDescriptor;
import org.eclipse.persistence.internal.sessions.DatabaseSessionImpl;
import org.eclipse.persistence.jpa.JpaHelper;
import org.eclipse.persistence.jpa.PersistenceProvider;
import org.eclipse.persistence.sequencing.DefaultSequence;
import org.eclipse.persistence.sequencing.NativeSequence;
import org.eclipse.persistence.sequencing.Sequence;
import org.eclipse.persistence.sequencing.TableSequence;

/** A unit that EclipseLink runs, on the container's database, transactions, CDI and validator. */
final class EclipseLinkUnit implements RunningUnit {
    /** EclipseLink shares the sessions of one name within a JVM. */
    private static final AtomicInteger SESSIONS = new AtomicInteger();

    private static final String PLATFORM = "eclipselink.target-database";

    /** These tell EclipseLink whose SQL to write. */
    private static final Pattern OF_THE_DATABASE =
            Pattern.compile(Pattern.quote(PLATFORM) + "|.*\\.persistence\\.database-.*");

    /** These reach for a server, its pools or a cluster, or write files. */
    private static final Pattern OF_THE_SERVER = Pattern.compile(
            "eclipselink\\.(jta\\.controller|cache\\.coordination\\..*|logging\\.(logger|file)|session-name|connection-pool\\..*|jdbc\\.sequence-connection-pool.*)");

    private final EntityManagerFactory factory;
    private final DatabaseSessionImpl session;
    private final InjectedCallbacks callbacks;

    private EclipseLinkUnit(EntityManagerFactory factory, InjectedCallbacks callbacks) {
        this.factory = factory;
        this.session = (DatabaseSessionImpl) JpaHelper.getDatabaseSession(factory);
        this.callbacks = callbacks;
    }

    static RunningUnit start(UnitSetup setup) throws IOException, SQLException {
        Map<String, String> properties = propertiesOf(setup);
        boolean hasOwnAction = properties.containsKey(SchemaGeneration.ECLIPSE_LINK_ACTION);
        SchemaGeneration generation = SchemaGeneration.decide(properties, setup, "eclipselink.");
        SchemaAction action = generation.action();
        properties.put(
                SchemaGeneration.ACTION,
                action == SchemaAction.UPDATE ? "create-or-extend-tables" : action.standardValue());
        // Under its own key EclipseLink runs no load script. Under the standard one it does, even into tables that have
        // rows.
        if (hasOwnAction
                || !EnumSet.of(SchemaAction.CREATE_ONLY, SchemaAction.CREATE).contains(action)) {
            properties.remove("jakarta.persistence.sql-load-script-source");
        }
        SchemaStatements statements =
                new SchemaStatements(setup, properties, new SchemaHabits(setup.database(), generation.unasked()));
        StartingDataSource source = new StartingDataSource(setup, statements);
        InjectedCallbacks callbacks = new InjectedCallbacks(new CallbackInstances(setup));
        Map<String, Object> settings = new HashMap<>(setup.validationSettings());
        settings.put(ContainerPlatform.UNIT, new ContainerPlatform.Unit(setup, callbacks));

        EntityManagerFactory factory = new PersistenceProvider()
                .createContainerEntityManagerFactory(
                        UnitInfo.withRoots(setup, PersistenceProvider.class.getName(), properties, source.dataSource()),
                        settings);
        try {
            source.finishStart();
            EclipseLinkUnit unit = new EclipseLinkUnit(factory, callbacks);
            if (action != SchemaAction.NONE && action != SchemaAction.VALIDATE && action != SchemaAction.DROP) {
                StandInNames.of(unit.session.getDescriptors().values(), setup.database())
                        .addSynonyms();
            }
            statements.moveGeneratorsPastLoadedIds(unit);
            return unit;
        } catch (RuntimeException | SQLException e) {
            factory.close();
            throw e;
        }
    }

    @Override
    public EntityManagerFactory factory() {
        return factory;
    }

    @Override
    public List<IdSource> idSources() {
        return generated().flatMap(entity -> sourceOf(entity).stream()).toList();
    }

    @Override
    public Map<String, String> identities() {
        Map<String, String> columns = new TreeMap<>();
        generated()
                .filter(entity -> entity.getSequence().shouldAcquireValueAfterInsert())
                .forEach(entity -> columns.put(tableOf(entity), columnOf(entity)));
        return columns;
    }

    @Override
    public void forgetRows() {
        session.getIdentityMapAccessor().initializeAllIdentityMaps();
        session.getIdentityMapAccessor().clearQueryCache();
        session.getSequencingControl().initializePreallocated();
    }

    @Override
    public void destroyCallbacks() {
        session.getDescriptors().values().forEach(EclipseLinkInternals::forgetCallbacks);
        callbacks.cleanUp();
    }

    private static Map<String, String> propertiesOf(UnitSetup setup) {
        UnitProperties unit = new UnitProperties(setup, "org.eclipse.persistence.");
        unit.drop(OF_THE_SERVER);
        Optional<Vendor> vendor = setup.database().vendor();
        if (vendor.equals(Optional.of(Vendor.H2))) {
            unit.drop(OF_THE_DATABASE);
            unit.values().put(PLATFORM, AnyH2Platform.class.getName());
        } else if (vendor.isPresent()
                && UnitProperties.vendorOf(unit.values())
                        .filter(meant -> meant != vendor.get())
                        .isPresent()) {
            unit.drop(OF_THE_DATABASE);
        }
        Map<String, String> properties = unit.finish("EclipseLink");
        properties.put("eclipselink.target-server", ContainerPlatform.class.getName());
        properties.put("eclipselink.session-name", setup.definition().name() + "-" + SESSIONS.incrementAndGet());
        properties.put("eclipselink.deploy-on-startup", "true");
        // The classes are loaded already, and stay as they are. Those that the project's build has woven count as such.
        properties.merge(
                "eclipselink.weaving", "false", (asked, off) -> asked.strip().equals("static") ? asked : off);
        properties.putIfAbsent("eclipselink.logging.level", "WARNING");
        return properties;
    }

    private Stream<ClassDescriptor> generated() {
        return session.getDescriptors().values().stream()
                .filter(entity -> entity.usesSequenceNumbers() && entity.getSequence() != null);
    }

    private Optional<IdSource> sourceOf(ClassDescriptor entity) {
        Sequence declared = entity.getSequence();
        Sequence sequence =
                declared instanceof DefaultSequence ? session.getPlatform().getDefaultSequence() : declared;
        int block = declared.getPreallocationSize();
        if (sequence instanceof TableSequence rows) {
            return Optional.of(new IdSource(
                    tableOf(entity),
                    columnOf(entity),
                    declared.getInitialValue(),
                    block,
                    rows.getTable().getQualifiedNameDelimited(session.getPlatform()),
                    Optional.of(rows.getCounterFieldName()),
                    Map.of(rows.getNameFieldName(), declared.getName())));
        } else if (sequence instanceof NativeSequence && !sequence.shouldAcquireValueAfterInsert()) {
            return Optional.of(new IdSource(
                    tableOf(entity),
                    columnOf(entity),
                    declared.getInitialValue(),
                    block,
                    declared.getQualified(declared.getName()),
                    Optional.empty(),
                    Map.of()));
        }
        return Optional.empty();
    }

    private String tableOf(ClassDescriptor entity) {
        return entity.getSequenceNumberField().getTable().getQualifiedNameDelimited(session.getPlatform());
    }

    private String columnOf(ClassDescriptor entity) {
        return entity.getSequenceNumberField().getNameDelimited(session.getPlatform());
    }
}
