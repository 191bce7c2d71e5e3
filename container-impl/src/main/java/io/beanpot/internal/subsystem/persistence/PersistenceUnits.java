package io.beanpot.internal.subsystem.persistence;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.PersistenceUnitDefinition;
import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.KeyFamily;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.problem.Tolerance;
import io.beanpot.internal.support.sql.Vendor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The persistence units of one container. */
public final class PersistenceUnits implements AutoCloseable {
    private final List<ManagedUnit> units = new ArrayList<>();
    private final Transactions transactions;
    private final Application application;
    private final Teardown started = new Teardown();

    private final Map<String, String> configured;
    private final Tolerance tolerance;

    public PersistenceUnits(
            Application application, Transactions transactions, Configuration configuration, Tolerance tolerance) {
        this.tolerance = tolerance;
        this.configured = configuration.get(KeyFamily.PERSISTENCE_PROPERTY);
        this.application = application;
        this.transactions = transactions;
    }

    ManagedUnit add(PersistenceUnitDefinition definition, Database database, Namespace namespace) {
        ManagedUnit unit = started.add(new ManagedUnit(
                definition,
                new HibernateBootstrap(
                        definition,
                        database,
                        namespace,
                        transactions,
                        application.usesValidation(),
                        configured,
                        application.persistenceUnits().size() > 1,
                        tolerance),
                transactions));
        units.add(unit);
        return unit;
    }

    /** The database that a unit's properties say it is written for. */
    public static Optional<Vendor> vendorOf(Map<String, String> properties) {
        return Stream.of(
                        "hibernate.dialect",
                        "jakarta.persistence.database-product-name",
                        "eclipselink.target-database",
                        "openjpa.jdbc.DBDictionary")
                .flatMap(key -> Vendor.named(properties.getOrDefault(key, "").replace(" ", "")).stream())
                .findFirst();
    }

    /**
     * The unit that a reference means: one of the referring module if that has any that fits, or else any other's.
     *
     * @param name empty for the only unit in sight; a path before {@code #} is ignored
     */
    public ManagedUnit find(String name, @Nullable Path module, String place) {
        String unitName = name.substring(name.indexOf('#') + 1);
        List<ManagedUnit> named = units.stream()
                .filter(unit -> unitName.isEmpty() || unit.definition().name().equals(unitName))
                .toList();
        List<ManagedUnit> near = named.stream()
                .filter(unit -> unit.definition().module().equals(module))
                .toList();
        List<ManagedUnit> candidates = near.isEmpty() ? named : near;
        if (units.isEmpty()) {
            throw new Problem(place, "there is no persistence unit. That takes a valid META-INF/persistence.xml.");
        } else if (candidates.isEmpty()) {
            throw new Problem(place, "there is no persistence unit \"" + unitName + "\", only " + units + ".");
        } else if (candidates.size() > 1) {
            throw new Problem(
                    place,
                    "matches " + candidates.size() + " persistence units " + candidates
                            + ". Choose one with unitName.");
        }
        candidates.get(0).markUsed();
        return candidates.get(0);
    }

    /** Starts every unit, or in a narrowed deployment those that its beans use. Any other starts on first use. */
    public void start(Problems problems) {
        units.stream()
                .filter(unit -> !application.partial() || unit.isUsed())
                .forEach(unit -> problems.check(unit::factory));
    }

    /** What the start will need that runs none of the application's code, and so can be made ahead on another thread. */
    public void prepare() {
        for (ManagedUnit unit : all()) {
            if (!application.partial() || unit.isUsed()) {
                unit.database().openIfOwn();
                HibernateBootstrap.BYTECODE.get();
            }
        }
    }

    public List<ManagedUnit> all() {
        return List.copyOf(units);
    }

    public void destroyCallbacks() {
        units.forEach(ManagedUnit::destroyCallbacks);
    }

    /** Gives what brings the units back to how they are now. One that starts later is stopped, as its schema goes too. */
    public Runnable checkpoint() {
        List<ManagedUnit> later =
                units.stream().filter(unit -> !unit.isStarted()).toList();
        Runnable back = () -> {
            later.forEach(ManagedUnit::stop);
            units.forEach(ManagedUnit::forgetRows);
        };
        back.run();
        return back;
    }

    @Override
    public void close() {
        started.close();
    }
}
