package io.beanpot.internal.subsystem.persistence;

import io.beanpot.internal.support.mapping.IdSource;
import io.beanpot.internal.support.reflect.Members;
import jakarta.persistence.EntityManagerFactory;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hibernate.annotations.NativeGenerator;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.generator.Generator;
import org.hibernate.id.CompositeNestedGeneratedValueGenerator;
import org.hibernate.id.IdentityGenerator;
import org.hibernate.id.IncrementGenerator;
import org.hibernate.id.OptimizableGenerator;
import org.hibernate.id.enhanced.DatabaseStructure;
import org.hibernate.id.enhanced.SequenceStyleGenerator;
import org.hibernate.id.enhanced.TableGenerator;
import org.hibernate.id.enhanced.TableStructure;
import org.hibernate.mapping.Column;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** What only Hibernate's internals tell of a unit's id generators, and all reflection into Hibernate. */
final class HibernateInternals {
    private final SessionFactoryImplementor factory;
    private final List<Runnable> resets = new ArrayList<>();

    /** Looks at generators that have not been used yet. */
    HibernateInternals(EntityManagerFactory unit) {
        this.factory = unit.unwrap(SessionFactoryImplementor.class);
        factory.getMappingMetamodel().forEachEntityDescriptor(entity -> add(entity.getGenerator()));
        factory.getMappingMetamodel().forEachCollectionDescriptor(collection -> add(collection.getGenerator()));
    }

    static void setSqlType(Column column, String type) {
        Members.write(Members.field(Column.class, "sqlTypeName"), column, type);
    }

    List<IdSource> idSources() {
        return MetamodelReader.persistersOf(factory)
                .flatMap(entity -> idSource(entity).stream())
                .toList();
    }

    /** The id column of each table whose ids the database generates, by the table. */
    Map<String, String> identities() {
        Map<String, String> columns = new TreeMap<>();
        MetamodelReader.persistersOf(factory)
                .filter(entity -> unwrap(entity.getGenerator()) instanceof IdentityGenerator)
                .forEach(entity -> columns.put(
                        entity.getIdentifierTableDetails().getTableName(),
                        entity.getRootTableIdentifierColumnNames()[0]));
        return columns;
    }

    /** Empties the caches and the statistics, and makes each generator ask the database again. */
    void forget() {
        factory.getCache().evictAllRegions();
        factory.getStatistics().clear();
        resets.forEach(Runnable::run);
    }

    private Optional<IdSource> idSource(EntityPersister entity) {
        String table = MetamodelReader.ownTableOf(entity)
                .orElse(entity.getIdentifierTableDetails().getTableName());
        String column = entity.getRootTableIdentifierColumnNames()[0];
        Generator generator = unwrap(entity.getGenerator());
        if (generator instanceof SequenceStyleGenerator sequence) {
            DatabaseStructure source = sequence.getDatabaseStructure();
            Optional<String> counter = source.isPhysicalSequence()
                    ? Optional.empty()
                    : Optional.of(String.valueOf(
                            Members.read(Members.field(TableStructure.class, "valueColumnNameText"), source)));
            return Optional.of(new IdSource(
                    table,
                    column,
                    source.getInitialValue(),
                    source.getIncrementSize(),
                    factory.getSqlStringGenerationContext().format(source.getPhysicalName()),
                    counter,
                    Map.of()));
        } else if (generator instanceof TableGenerator rows) {
            return Optional.of(new IdSource(
                    table,
                    column,
                    rows.getInitialValue(),
                    rows.getIncrementSize(),
                    rows.getTableName(),
                    Optional.of(rows.getValueColumnName()),
                    Map.of(rows.getSegmentColumnName(), rows.getSegmentValue())));
        }
        return Optional.empty();
    }

    /** The generator that does the work. */
    private static @Nullable Generator unwrap(@Nullable Generator generator) {
        return generator instanceof NativeGenerator
                ? (Generator) Members.read(Members.field(NativeGenerator.class, "dialectNativeGenerator"), generator)
                : generator;
    }

    private void add(@Nullable Generator declared) {
        Generator generator = unwrap(declared);
        if (generator instanceof OptimizableGenerator pooling) {
            resets.add(pooling.getOptimizer()::reset);
        } else if (generator instanceof CompositeNestedGeneratedValueGenerator composite) {
            composite.getGenerationPlans().forEach(plan -> add(plan.getGenerator()));
        } else if (generator instanceof IncrementGenerator) {
            // It drops its query after running it once.
            Field query = Members.field(IncrementGenerator.class, "sql");
            Object unused = Members.read(query, generator);
            resets.add(() -> Members.write(query, generator, unused));
        }
    }
}
