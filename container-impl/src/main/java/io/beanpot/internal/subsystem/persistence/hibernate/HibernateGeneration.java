package io.beanpot.internal.subsystem.persistence.hibernate;

import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.subsystem.persistence.provider.UnitInfo;
import io.beanpot.internal.support.mapping.MappedEntity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.boot.registry.BootstrapServiceRegistry;
import org.hibernate.boot.registry.StandardServiceRegistryBuilder;
import org.hibernate.bytecode.spi.BytecodeProvider;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.dialect.Dialect;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.id.enhanced.DatabaseStructure;
import org.hibernate.jpa.boot.internal.EntityManagerFactoryBuilderImpl;
import org.hibernate.jpa.boot.internal.PersistenceUnitInfoDescriptor;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.query.named.NamedObjectRepository;
import org.hibernate.query.spi.QueryEngine;

/** A started Hibernate 6 or 7, and what else differs from Hibernate 5. The javax edition has its own version of this file. */
final class HibernateGeneration {

    private final SessionFactoryImplementor factory;

    HibernateGeneration(UnitInfo unit, Map<String, Object> settings) {
        if (!unit.settings().containsKey(AvailableSettings.JSON_FORMAT_MAPPER) && MissingJsonMapper.isNeeded()) {
            settings.put(AvailableSettings.JSON_FORMAT_MAPPER, MissingJsonMapper.create());
        }
        this.factory = new EntityManagerFactoryBuilderImpl(
                new PersistenceUnitInfoDescriptor(unit), settings, UnitClassLoading.of(unit)) {
            @Override
            protected StandardServiceRegistryBuilder getStandardServiceRegistryBuilder(
                    BootstrapServiceRegistry services) {
                return super.getStandardServiceRegistryBuilder(services)
                        .addService(BytecodeProvider.class, LazyProxies.create());
            }
        }.build().unwrap(SessionFactoryImplementor.class);
    }

    /** Beanpot's own, where Hibernate's would not do. */
    static Optional<Class<?>> dialectFor(Database database) {
        return database.isH2AsPostgreSql() ? Optional.of(H2AsPostgreSqlDialect.class) : Optional.empty();
    }

    static Set<String> keywordsOf(Dialect dialect) {
        return dialect.getKeywords();
    }

    SessionFactoryImplementor factory() {
        return factory;
    }

    List<MappedEntity> entities() {
        return MetamodelReader.entitiesOf(factory);
    }

    Stream<GeneratedId> ids() {
        return MetamodelReader.persistersOf(factory)
                .filter(entity -> entity.getGenerator() != null)
                .map(entity -> new GeneratedId(
                        MetamodelReader.ownTableOf(entity)
                                .orElse(entity.getIdentifierTableDetails().getTableName()),
                        entity.getIdentifierTableDetails()
                                .getKeyDetails()
                                .getKeyColumn(0)
                                .getColumnName(),
                        entity.getGenerator()));
    }

    /** Those of the entities and of the collections. */
    Stream<Object> generators() {
        List<CollectionPersister> collections = new ArrayList<>();
        factory.getMappingMetamodel().forEachCollectionDescriptor(collections::add);
        return Stream.concat(
                ids().map(GeneratedId::generator),
                collections.stream().flatMap(collection -> Stream.ofNullable(collection.getGenerator())));
    }

    /** As in SQL. */
    String nameOf(DatabaseStructure source) {
        return factory.getSqlStringGenerationContext().format(source.getPhysicalName());
    }

    Map<String, ? extends Exception> invalidNamedQueries() {
        QueryEngine engine = factory.getQueryEngine();
        // By reflection, as the engine is a class in Hibernate 6.2 and an interface since.
        return HibernateInternals.ask(engine, "getNamedObjectRepository", NamedObjectRepository.class)
                .orElseThrow()
                .checkNamedQueries(engine);
    }
}
