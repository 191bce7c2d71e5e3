package io.beanpot.internal.subsystem.persistence.hibernate;

import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.hibernate.boot.model.naming.Identifier;
import org.hibernate.boot.model.naming.PhysicalNamingStrategy;
import org.hibernate.engine.jdbc.env.spi.JdbcEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * Quotes the names of tables and columns that SQL reserves. Unlike Hibernate's own quoting, it spells them as the database
 * would fold them, so that the application's native SQL still finds them.
 *
 * @param catalogs says which catalogs the database has
 */
record ReservedWords(PhysicalNamingStrategy strategy, Predicate<String> catalogs) implements PhysicalNamingStrategy {
    /** Reserved by H2 or PostgreSQL, and missing from the list of Hibernate's dialect. */
    private static final Set<String> FURTHER = Set.of(
            "analyse",
            "analyze",
            "asc",
            "collation",
            "desc",
            "do",
            "if",
            "key",
            "limit",
            "minus",
            "offset",
            "placing",
            "qualify",
            "returning",
            "rownum",
            "top",
            "variadic",
            "verbose");

    @Override
    public @Nullable Identifier toPhysicalCatalogName(@Nullable Identifier name, JdbcEnvironment environment) {
        Identifier catalog = strategy.toPhysicalCatalogName(name, environment);
        return catalog != null && catalogs.test(catalog.getText()) ? catalog : null;
    }

    @Override
    public @Nullable Identifier toPhysicalSchemaName(@Nullable Identifier name, JdbcEnvironment environment) {
        return quoted(strategy.toPhysicalSchemaName(name, environment), environment);
    }

    @Override
    public @Nullable Identifier toPhysicalTableName(@Nullable Identifier name, JdbcEnvironment environment) {
        return quoted(strategy.toPhysicalTableName(name, environment), environment);
    }

    @Override
    public @Nullable Identifier toPhysicalSequenceName(@Nullable Identifier name, JdbcEnvironment environment) {
        return quoted(strategy.toPhysicalSequenceName(name, environment), environment);
    }

    @Override
    public @Nullable Identifier toPhysicalColumnName(@Nullable Identifier name, JdbcEnvironment environment) {
        return quoted(strategy.toPhysicalColumnName(name, environment), environment);
    }

    private static @Nullable Identifier quoted(@Nullable Identifier name, JdbcEnvironment environment) {
        if (name == null || name.isQuoted()) {
            return name;
        }
        String word = name.getText().toLowerCase(Locale.ROOT);
        return FURTHER.contains(word)
                        || HibernateGeneration.keywordsOf(environment.getDialect())
                                .contains(word)
                ? new Identifier(environment.getIdentifierHelper().toMetaDataObjectName(name), true)
                : name;
    }
}
