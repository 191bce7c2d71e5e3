package io.beanpot.internal.subsystem.persistence;

import static java.util.Comparator.comparing;

import io.beanpot.internal.application.model.PersistenceUnitDefinition;
import io.beanpot.internal.core.config.KeyFamily;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.naming.Binding;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.subsystem.Inventory;
import io.beanpot.internal.subsystem.Subsystem;
import io.beanpot.internal.subsystem.SubsystemContext;
import io.beanpot.internal.subsystem.jdbc.DataSources;
import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.subsystem.jdbc.JdbcSubsystem;
import io.beanpot.internal.subsystem.persistence.eclipselink.EclipseLinkAdapter;
import io.beanpot.internal.subsystem.persistence.hibernate.HibernateAdapter;
import io.beanpot.internal.subsystem.persistence.provider.ProviderAdapter;
import io.beanpot.internal.subsystem.persistence.provider.StandardAdapter;
import io.beanpot.internal.subsystem.persistence.provider.UnitProperties;
import io.beanpot.internal.subsystem.persistence.provider.UnitSetup;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.sql.Vendor;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Starts the application's persistence units, gives it their entity managers, and makes them forget the rows at a reset. */
public final class PersistenceSubsystem implements Subsystem {
    private final SubsystemContext context;
    private final DataSources dataSources;
    private final Map<String, String> configured;
    private final PersistenceUnits units;

    public PersistenceSubsystem(SubsystemContext context) {
        this.context = context;
        this.dataSources = context.subsystems().get(JdbcSubsystem.class).dataSources();
        this.configured = context.core().configuration().get(KeyFamily.PERSISTENCE_PROPERTY);
        this.units = new PersistenceUnits(context.application().partial());
        context.environment().resources().add(new PersistenceReferences(units, context.beans()));
    }

    public PersistenceUnits units() {
        return units;
    }

    /** The database of a data source or of a persistence unit; for no name, the only one. */
    public Database database(String name, String place) {
        return context.namespaces()
                .client()
                .find(name)
                .map(Binding::get)
                .flatMap(Database::behind)
                .or(() -> units.all().stream()
                        .filter(unit -> unit.toString().equals(name))
                        .map(ManagedUnit::database)
                        .findFirst())
                .or(() -> dataSources.find(name, place))
                .orElseThrow(() -> new Problem(
                        place,
                        "there is no data source or persistence unit \"" + name + "\", only "
                                + Stream.concat(dataSources.names().stream(), units.all().stream())
                                        .toList() + "."));
    }

    @Override
    public void deploy(DeployPhase phase, Problems problems) {
        switch (phase) {
            case DEFINE -> define(problems);
            case PRELOAD -> units.prepare();
            case OPEN -> units.start(problems);
            default -> {}
        }
    }

    @Override
    public void stop(StopPhase phase) {
        switch (phase) {
            case DESTROY -> units.destroyCallbacks();
            case CLOSE -> units.close();
            default -> {}
        }
    }

    @Override
    public Checkpoint checkpoint(boolean running) {
        return units.checkpoint()::run;
    }

    @Override
    public void describe(Inventory inventory) {
        inventory.list(
                "Persistence units",
                units.all().stream()
                        .map(unit -> unit + ", on " + unit.database().describe()));
    }

    /** Units that name their data source come first, so that the others can share it. */
    private void define(Problems problems) {
        context.application().persistenceUnits().stream()
                .sorted(comparing(unit ->
                        unit.dataSourceName().isEmpty() && unit.ownDatabase().isEmpty()))
                .forEach(unit -> problems.check(() -> add(unit)));
        context.cdiBeans()
                .supplied()
                .putAll(PersistenceBeans.of(units.all(), context.core().tolerance()));
    }

    private void add(PersistenceUnitDefinition definition) {
        Namespace namespace = context.namespaces().ofModule(definition.module());
        Optional<String> name =
                definition.dataSourceName().map(given -> context.environment().follow(given, definition.module()));
        Optional<Vendor> imitated = UnitProperties.vendorOf(definition.properties());
        ManagedUnit unit = new ManagedUnit(
                new UnitSetup(
                        definition,
                        dataSources.databaseOf(definition, name, imitated, namespace),
                        namespace,
                        context.core().transactions(),
                        context.application().usesValidation(),
                        configured,
                        context.application().persistenceUnits().size() > 1,
                        context.core().tolerance()),
                provider());
        units.add(unit);
        // WildFly binds a unit's factory and entity manager to the names that these properties ask for.
        Optional.ofNullable(definition.properties().get("jboss.entity.manager.factory.jndi.name"))
                .ifPresent(
                        asked -> namespace.bind(asked.strip(), new Binding(EntityManagerFactory.class, unit::factory)));
        Optional.ofNullable(definition.properties().get("jboss.entity.manager.jndi.name"))
                .filter(asked -> unit.isJta())
                .ifPresent(asked -> namespace.bind(
                        asked.strip(), new Binding(EntityManager.class, () -> unit.injectedEntityManager(() -> {}))));
    }

    private ProviderAdapter provider() {
        String name = context.core().configuration().get(Setting.PERSISTENCE_PROVIDER);
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "hibernate", "org.hibernate.jpa.hibernatepersistenceprovider" -> new HibernateAdapter();
            case "eclipselink", "org.eclipse.persistence.jpa.persistenceprovider" -> new EclipseLinkAdapter();
            default -> new StandardAdapter(name);
        };
    }
}
