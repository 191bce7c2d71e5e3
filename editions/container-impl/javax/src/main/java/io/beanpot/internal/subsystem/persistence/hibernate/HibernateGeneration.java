package io.beanpot.internal.subsystem.persistence.hibernate;

import static java.util.stream.Collectors.toSet;

import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.subsystem.persistence.provider.UnitInfo;
import io.beanpot.internal.support.mapping.MappedEntity;
import io.beanpot.internal.support.sql.Vendor;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hibernate.boot.Metadata;
import org.hibernate.dialect.Dialect;
import org.hibernate.engine.jdbc.env.spi.AnsiSqlKeywords;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.id.enhanced.DatabaseStructure;
import org.hibernate.jpa.boot.internal.EntityManagerFactoryBuilderImpl;
import org.hibernate.jpa.boot.internal.PersistenceUnitInfoDescriptor;
import org.hibernate.persister.entity.AbstractEntityPersister;
import org.hibernate.persister.entity.UnionSubclassEntityPersister;

/** A started Hibernate 5, and what else differs from its successors. */
final class HibernateGeneration {
    private static final Set<String> KEYWORDS = AnsiSqlKeywords.INSTANCE.sql2003().stream()
            .map(word -> word.toLowerCase(Locale.ROOT))
            .collect(toSet());

    private final SessionFactoryImplementor factory;
    private final Metadata metadata;

    HibernateGeneration(UnitInfo unit, Map<String, Object> settings) {
        var builder = new EntityManagerFactoryBuilderImpl(new PersistenceUnitInfoDescriptor(unit), settings);
        this.factory = builder.build().unwrap(SessionFactoryImplementor.class);
        this.metadata = builder.getMetadata();
    }

    /** Beanpot's own, where Hibernate's would not do. */
    static Optional<Class<?>> dialectFor(Database database) {
        return database.vendor()
                .filter(Vendor.H2::equals)
                .map(h2 -> database.isH2AsPostgreSql() ? H2AsPostgreSqlDialect.class : AnyH2Dialect.class);
    }

    static Set<String> keywordsOf(Dialect dialect) {
        return KEYWORDS;
    }

    SessionFactoryImplementor factory() {
        return factory;
    }

    List<MappedEntity> entities() {
        return new MetamodelReader(metadata, factory).entities();
    }

    Stream<GeneratedId> ids() {
        return new TreeMap<>(factory.getMetamodel().entityPersisters())
                .values().stream()
                        .map(AbstractEntityPersister.class::cast)
                        .filter(entity -> entity.getIdentifierGenerator() != null)
                        .map(entity -> new GeneratedId(
                                entity instanceof UnionSubclassEntityPersister
                                        ? (String) entity.getPropertySpaces()[0]
                                        : entity.getRootTableName(),
                                entity.getRootTableKeyColumnNames()[0],
                                entity.getIdentifierGenerator()));
    }

    /** Those of the entities and of the collections. */
    Stream<Object> generators() {
        return Stream.concat(
                ids().map(GeneratedId::generator),
                factory.getMetamodel().collectionPersisters().values().stream()
                        .flatMap(collection -> Stream.ofNullable(collection.getIdentifierGenerator())));
    }

    /** As in SQL. */
    @SuppressWarnings("deprecation") // Its successor came only with Hibernate 5.6.
    String nameOf(DatabaseStructure source) {
        return source.getName();
    }

    @SuppressWarnings("deprecation") // Its successor came only with Hibernate 6.
    Map<String, ? extends Exception> invalidNamedQueries() {
        return factory.getNamedQueryRepository().checkNamedQueries(factory.getQueryPlanCache());
    }
}
