package io.beanpot.internal.subsystem.jdbc;

import io.beanpot.internal.application.model.PersistenceUnitDefinition;
import io.beanpot.internal.application.model.ResourceDefinition;
import io.beanpot.internal.component.environment.ResourceFactory;
import io.beanpot.internal.component.environment.Resources;
import io.beanpot.internal.core.naming.Binding;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.support.inject.ResourceId;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.sql.Vendor;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.sql.DataSource;

/** Finds the data source that a name, a reference, a persistence unit or test data means. */
public final class DataSources implements ResourceFactory {
    static final String DEFAULT_NAME = "java:comp/DefaultDataSource";

    private final Databases databases;
    private final Resources resources;

    /** Those that the application defines or that its persistence units use. */
    private final Set<DataSource> inUse = new LinkedHashSet<>();

    volatile boolean usesDefault;

    DataSources(Databases databases, Resources resources) {
        this.databases = databases;
        this.resources = resources;
    }

    @Override
    public Optional<Object> define(ResourceDefinition definition) {
        if (!(definition instanceof ResourceDefinition.Database database)) {
            return Optional.empty();
        }
        DataSource dataSource = databases.define(database);
        inUse.add(dataSource);
        return Optional.of(resources.register(definition.origin().name(), dataSource));
    }

    @Override
    public Optional<Object> make(String name, Class<?> type) {
        return type == DataSource.class ? Optional.of(databases.undefined(name, Optional.empty())) : Optional.empty();
    }

    @Override
    public Optional<Object> choose(String name, Class<?> type) {
        return type == DataSource.class
                ? Optional.of(databases.configuredFor(name).orElseGet(() -> onlyOrDefault(Optional.empty())))
                : Optional.empty();
    }

    @Override
    public Optional<Object> guess(String name) {
        return ResourceId.isIn("jdbc|datasources", name) || isConfigured(name)
                ? resources.findOrMake(name, DataSource.class)
                : Optional.empty();
    }

    @Override
    public Optional<String> describe(Object resource) {
        return Database.behind(resource).map(database -> "data source, " + database.describe());
    }

    @Override
    public boolean isConfigured(String name) {
        return databases.configuredFor(name).isPresent();
    }

    /** The database of a persistence unit, whose data source may have a name, and whose properties may name a vendor. */
    public Database databaseOf(
            PersistenceUnitDefinition unit, Optional<String> name, Optional<Vendor> imitated, Namespace namespace) {
        Object found;
        if (name.isEmpty()) {
            found = unit.ownDatabase().map(databases::define).orElseGet(() -> onlyOrDefault(imitated));
        } else if (name.get().equals(DEFAULT_NAME)) {
            found = useDefault(imitated);
        } else {
            found = namespace
                    .find(name.get())
                    .map(Binding::get)
                    .or(() -> resources.find(name.get(), DataSource.class))
                    .orElseGet(() -> resources.register(name.get(), databases.undefined(name.get(), imitated)));
        }
        Database database = Database.behind(found)
                .orElseThrow(() -> new Problem(unit.place(), name.orElse("") + " is no data source."));
        name.filter(given -> namespace.find(given).isEmpty())
                .ifPresent(given -> namespace.bind(given, Binding.of(found)));
        inUse.add((DataSource) found);
        return database;
    }

    /** The database of a name, or for no name the only or default one. Only a name like {@code jdbc/x} makes a new one. */
    public Optional<Database> find(String name, String place) {
        return name.isEmpty() || name.equals(Databases.DEFAULT_ID)
                ? Database.behind(obvious(place))
                : resources
                        .find(name, DataSource.class)
                        .or(() -> resources.findOrGuess(name))
                        .flatMap(Database::behind);
    }

    /** The database that is defined or configured under a name. {@code default} is the default one, whatever others there are. */
    public Optional<Database> named(String name) {
        return name.equals(Databases.DEFAULT_ID)
                ? Database.behind(databases.undefined(name, Optional.empty()))
                : resources
                        .find(name, DataSource.class)
                        .or(() -> databases.configuredFor(name))
                        .flatMap(Database::behind);
    }

    public List<String> names() {
        return resources.namesOf(DataSource.class);
    }

    DataSource useDefault(Optional<Vendor> imitated) {
        usesDefault = true;
        return databases.undefined(Databases.DEFAULT_ID, imitated);
    }

    private DataSource onlyOrDefault(Optional<Vendor> imitated) {
        Collection<DataSource> candidates = usedOrConfigured();
        return candidates.size() == 1 ? candidates.iterator().next() : useDefault(imitated);
    }

    /** The one that test data and migrations mean by no name. It is never a new database beside those in use. */
    private Object obvious(String place) {
        Collection<?> candidates =
                usedOrConfigured().isEmpty() && !usesDefault ? resources.allOf(DataSource.class) : usedOrConfigured();
        long count = candidates.stream().map(Database::behind).distinct().count();
        if (count == 1) {
            return candidates.iterator().next();
        } else if (count == 0 || usesDefault || isConfigured(Databases.DEFAULT_ID)) {
            return useDefault(Optional.empty());
        }
        throw new Problem(
                place,
                "the application has " + count
                        + " databases, and none is the default one. Name a persistence unit, or a data source"
                        + (names().isEmpty() ? "." : " of " + names() + "."));
    }

    private Collection<DataSource> usedOrConfigured() {
        return inUse.isEmpty() ? databases.configured() : inUse;
    }
}
