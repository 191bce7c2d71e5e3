package io.beanpot.internal.component.environment;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.beanpot.internal.application.model.EjbModule;
import io.beanpot.internal.application.model.PersistenceUnitDefinition;
import io.beanpot.internal.application.model.ResourceDefinition;
import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.Family;
import io.beanpot.internal.core.naming.Binding;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.naming.ResourceId;
import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.subsystem.jdbc.Databases;
import io.beanpot.internal.subsystem.jdbc.Vendor;
import io.beanpot.internal.subsystem.messaging.Messaging;
import io.beanpot.internal.subsystem.persistence.PersistenceUnits;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.Destination;
import jakarta.jms.Topic;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import javax.sql.DataSource;

/** Binds the data sources, destinations and connection factories that are defined, and makes up those that are not. */
final class Resources {
    static final String DEFAULT_DATA_SOURCE = "java:comp/DefaultDataSource";
    static final String DEFAULT_CONNECTION_FACTORY = "java:comp/DefaultJMSConnectionFactory";

    private final Namespaces namespaces;
    private final Databases databases;
    private final Messaging messaging;

    /** Every resource that has a name of the application's choosing, by the id of that name. */
    private final Map<String, List<Object>> named = new LinkedHashMap<>();

    /** The data sources that the application defines or that its persistence units use. */
    private final Set<DataSource> inUse = new LinkedHashSet<>();

    private final List<Object> defaults = new ArrayList<>();
    private boolean usesDefaultDataSource;

    /** The destinations of the configuration, which win over the application's definitions. */
    private final List<Object> configured = new ArrayList<>();

    Resources(Namespaces namespaces, Databases databases, Messaging messaging, Configuration configuration) {
        this.namespaces = namespaces;
        this.databases = databases;
        this.messaging = messaging;
        namespaces
                .root()
                .bind(DEFAULT_DATA_SOURCE, new Binding(DataSource.class, () -> defaultDataSource(Optional.empty())));
        namespaces.root().addFallback(this::findOrGuess);
        configuration
                .get(Family.QUEUE)
                .forEach((name, physical) -> configured.add(addDestination(name, Optional.of(physical), false)));
        configuration
                .get(Family.TOPIC)
                .forEach((name, physical) -> configured.add(addDestination(name, Optional.of(physical), true)));
        addDefault(
                DEFAULT_CONNECTION_FACTORY,
                ConnectionFactory.class,
                messaging.connectionFactory(Optional.empty(), true));
    }

    <T> void addDefault(String name, Class<T> type, T resource) {
        namespaces.root().bind(name, Binding.of(type.cast(resource)));
        defaults.add(resource);
    }

    void define(EjbModule module, List<ResourceDefinition> definitions, Problems problems) {
        Map<List<Object>, Object> made = new HashMap<>();
        for (ResourceDefinition definition : definitions) {
            ResourceDefinition.Origin origin = definition.origin();
            Namespace namespace = module.beans().stream()
                    .filter(bean -> origin.bean().filter(bean.name()::equals).isPresent())
                    .findFirst()
                    .map(namespaces::of)
                    .orElseGet(() -> namespaces.ofModule(module.location()));
            // A definition on a superclass comes once for each bean, and is one resource.
            problems.check(() -> bind(
                    origin,
                    made.computeIfAbsent(List.of(origin.name(), origin.place()), key -> create(definition)),
                    namespace));
        }
    }

    /** Gives what forgets the resources that are made up, or first used, from now on. */
    synchronized Runnable checkpoint() {
        Map<String, Integer> counts = new HashMap<>();
        named.forEach((id, resources) -> counts.put(id, resources.size()));
        boolean usedDefaultDataSource = usesDefaultDataSource;
        return () -> {
            synchronized (this) {
                usesDefaultDataSource = usedDefaultDataSource;
                named.keySet().retainAll(counts.keySet());
                named.forEach((id, resources) -> resources
                        .subList(requireNonNull(counts.get(id)), resources.size())
                        .clear());
            }
        };
    }

    /** The database of a persistence unit, whose data source may have a name. */
    Database databaseOf(PersistenceUnitDefinition unit, Optional<String> name) {
        Optional<Vendor> imitated = PersistenceUnits.vendorOf(unit.properties());
        Namespace namespace = namespaces.ofModule(unit.module());
        Object found;
        if (name.isEmpty()) {
            found = unit.ownDatabase().map(databases::define).orElseGet(() -> onlyOrDefaultDataSource(imitated));
        } else if (name.get().equals(DEFAULT_DATA_SOURCE)) {
            found = defaultDataSource(imitated);
        } else {
            String id = ResourceId.of(name.get());
            found = namespace
                    .find(name.get())
                    .map(Binding::get)
                    .or(() -> find(id, DataSource.class))
                    .orElseGet(() -> remember(id, databases.undefined(name.get(), imitated)));
        }
        Database database = Database.behind(found)
                .orElseThrow(() -> new Problem(unit.place(), name.orElse("") + " is no data source."));
        name.filter(given -> namespace.find(given).isEmpty())
                .ifPresent(given -> namespace.bind(given, Binding.of(found)));
        inUse.add((DataSource) found);
        return database;
    }

    /** The data source that is known by a name. None is made up, unless the name says that it is one. */
    synchronized Optional<Object> findDataSource(String name, String place) {
        if (name.isEmpty() || name.equals(Databases.DEFAULT_ID)) {
            return Optional.of(obviousDataSource(place));
        }
        return find(ResourceId.of(name), DataSource.class)
                .or(() -> findOrGuess(name))
                .filter(DataSource.class::isInstance);
    }

    Map<String, String> describe() {
        Map<String, String> descriptions = new TreeMap<>();
        named.forEach((id, resources) -> descriptions.put(
                id, resources.stream().map(Resources::describe).distinct().collect(joining(", "))));
        return descriptions;
    }

    private static String describe(Object resource) {
        return Database.behind(resource)
                .map(database -> "data source, " + database.describe())
                .orElse(
                        resource instanceof Destination
                                ? resource.toString()
                                : resource instanceof ConnectionFactory ? "connection factory" : "executor");
    }

    synchronized List<String> destinationNames() {
        return named.keySet().stream()
                .filter(id -> find(id, Destination.class).isPresent())
                .toList();
    }

    List<String> dataSourceNames() {
        return named.keySet().stream()
                .filter(id -> find(id, DataSource.class).isPresent())
                .toList();
    }

    /** What a name stands for that is not bound: a resource whose name has the same id, or else a new one. */
    synchronized Optional<Object> findOrMake(String name, Class<?> type) {
        String id = ResourceId.of(name);
        return find(id, type).or(() -> make(name, type).map(resource -> remember(id, resource)));
    }

    /** What a reference without a {@code lookup} stands for: a resource of its name, or else the obvious one. */
    synchronized Optional<Object> findOrDefault(String name, Class<?> type) {
        return find(ResourceId.of(name), type)
                .or(() -> type == DataSource.class
                        ? Optional.of(databases
                                .configuredFor(name)
                                .orElseGet(() -> onlyOrDefaultDataSource(Optional.empty())))
                        : onlyConnectionFactory(type).or(() -> findOrMake(name, type)));
    }

    private Optional<Object> onlyConnectionFactory(Class<?> type) {
        List<Object> defined = named.values().stream()
                .flatMap(List::stream)
                .filter(resource -> resource instanceof ConnectionFactory
                        && type.isInstance(resource)
                        && !defaults.contains(resource))
                .toList();
        return defined.size() == 1 ? Optional.of(defined.get(0)) : Optional.empty();
    }

    /**
     * What a look-up means by a name that is not bound, where its folder tells. A name in a component's environment must be
     * declared, as on a server.
     */
    private synchronized Optional<Object> findOrGuess(String name) {
        if (name.startsWith("java:comp/")) {
            return Optional.empty();
        } else if (ResourceId.isIn("jdbc|datasources", name)
                || databases.configuredFor(name).isPresent()) {
            return findOrMake(name, DataSource.class);
        } else if (name.matches("(java:/?|.*jms/|.*Resource/)(\\w*ConnectionFactory|JmsXA)")) {
            return findOrMake(name, ConnectionFactory.class);
        }
        return ResourceId.isIn("jms|queues?|topics?", name)
                ? find(ResourceId.of(name), ConnectionFactory.class).or(() -> findOrMake(name, Destination.class))
                : find(ResourceId.of(name), Object.class);
    }

    private Optional<Object> find(String id, Class<?> type) {
        return named.getOrDefault(id, List.of()).stream()
                .filter(type::isInstance)
                .findFirst();
    }

    private Optional<Object> make(String name, Class<?> type) {
        if (type == DataSource.class) {
            return Optional.of(databases.undefined(name, Optional.empty()));
        } else if (type == Destination.class || type == jakarta.jms.Queue.class || type == Topic.class) {
            return Optional.of(Messaging.destination(
                    ResourceId.of(name),
                    type == Topic.class || (type == Destination.class && ResourceId.isIn("topics?", name))));
        }
        return defaults.stream()
                .filter(resource -> type.isInterface() && type.isInstance(resource))
                .findFirst();
    }

    private DataSource onlyOrDefaultDataSource(Optional<Vendor> imitated) {
        Collection<DataSource> candidates = usedOrConfiguredDataSources();
        return candidates.size() == 1 ? candidates.iterator().next() : defaultDataSource(imitated);
    }

    /** The one that test data and migrations mean by no name. It is never a new database beside those in use. */
    private Object obviousDataSource(String place) {
        Collection<?> candidates = usedOrConfiguredDataSources();
        if (candidates.isEmpty() && !usesDefaultDataSource) {
            candidates = named.values().stream()
                    .flatMap(List::stream)
                    .filter(DataSource.class::isInstance)
                    .toList();
        }
        long count = candidates.stream().map(Database::behind).distinct().count();
        if (count == 1) {
            return candidates.iterator().next();
        } else if (count == 0
                || usesDefaultDataSource
                || databases.configuredFor(Databases.DEFAULT_ID).isPresent()) {
            return defaultDataSource(Optional.empty());
        }
        throw new Problem(
                place,
                "the application has " + count
                        + " databases, and none is the default one. Name a persistence unit, or a data source"
                        + (dataSourceNames().isEmpty() ? "." : " of " + dataSourceNames() + "."));
    }

    private Collection<DataSource> usedOrConfiguredDataSources() {
        return inUse.isEmpty() ? databases.configured() : inUse;
    }

    private synchronized DataSource defaultDataSource(Optional<Vendor> imitated) {
        usesDefaultDataSource = true;
        return databases.undefined(Databases.DEFAULT_ID, imitated);
    }

    private Object create(ResourceDefinition definition) {
        String id = ResourceId.of(definition.origin().name());
        if (definition instanceof ResourceDefinition.Database database) {
            DataSource dataSource = databases.define(database);
            inUse.add(dataSource);
            return remember(id, dataSource);
        } else if (definition instanceof ResourceDefinition.Destination destination) {
            return find(id, destination.topic() ? Topic.class : jakarta.jms.Queue.class)
                    .filter(configured::contains)
                    .orElseGet(() -> addDestination(id, destination.physicalName(), destination.topic()));
        }
        var factory = (ResourceDefinition.ConnectionFactory) definition;
        return remember(id, messaging.connectionFactory(factory.clientId(), factory.transactional()));
    }

    private Object addDestination(String name, Optional<String> physicalName, boolean topic) {
        Destination made = Messaging.destination(physicalName.orElse(ResourceId.of(name)), topic);
        physicalName.ifPresent(physical -> remember(ResourceId.of(physical), made));
        return remember(ResourceId.of(name), made);
    }

    private Object remember(String id, Object resource) {
        named.computeIfAbsent(id, key -> new ArrayList<>()).add(resource);
        return resource;
    }

    private static void bind(ResourceDefinition.Origin origin, Object resource, Namespace namespace) {
        if (!namespace.bind(origin.name(), Binding.of(resource))
                && !namespace.find(origin.name()).orElseThrow().get().equals(resource)) {
            throw new Problem(origin.place(), origin.name() + " is defined twice. Keep one definition.");
        }
    }
}
