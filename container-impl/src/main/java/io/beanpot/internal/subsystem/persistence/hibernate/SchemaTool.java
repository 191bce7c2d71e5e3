package io.beanpot.internal.subsystem.persistence.hibernate;

import io.beanpot.internal.subsystem.persistence.provider.SchemaStatements;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import java.util.Map;
import java.util.regex.Pattern;
import org.hibernate.boot.Metadata;
import org.hibernate.resource.transaction.spi.DdlTransactionIsolator;
import org.hibernate.tool.schema.internal.HibernateSchemaManagementTool;
import org.hibernate.tool.schema.internal.exec.JdbcContext;
import org.hibernate.tool.schema.spi.SchemaCreator;
import org.hibernate.tool.schema.spi.SchemaMigrator;

/**
 * Hibernate's schema generation, with {@link SchemaStatements} watching. Its parts are wrapped in proxies, since their methods
 * have other parameters in each generation.
 */
@SuppressWarnings({"rawtypes", "unchecked"}) // Hibernate 5 has raw maps.
final class SchemaTool extends HibernateSchemaManagementTool {
    private static final long serialVersionUID = 1L;

    private static final Pattern SERIAL = Pattern.compile("(?i)\\s*(small|big)?serial[248]?\\b.*");

    private final transient SchemaStatements statements;

    SchemaTool(SchemaStatements statements) {
        this.statements = statements;
    }

    @Override
    public SchemaCreator getSchemaCreator(Map settings) {
        return withPlainIdentities(SchemaCreator.class, super.getSchemaCreator(settings));
    }

    @Override
    public SchemaMigrator getSchemaMigrator(Map settings) {
        return withPlainIdentities(SchemaMigrator.class, super.getSchemaMigrator(settings));
    }

    @Override
    public DdlTransactionIsolator getDdlTransactionIsolator(JdbcContext context) {
        DdlTransactionIsolator isolator = super.getDdlTransactionIsolator(context);
        return Proxies.create(DdlTransactionIsolator.class, (proxy, method, arguments) -> {
            Object result = Members.invoke(method, isolator, Proxies.arguments(arguments));
            return result instanceof java.sql.Connection connection ? statements.watch(connection) : result;
        });
    }

    /** @param step its first argument is the mapping */
    private static <T> T withPlainIdentities(Class<T> type, T step) {
        return Proxies.create(type, (proxy, method, arguments) -> {
            if (arguments != null && arguments[0] instanceof Metadata metadata) {
                metadata.collectTableMappings().stream()
                        .filter(table -> table.getPrimaryKey() != null)
                        .flatMap(table -> table.getPrimaryKey().getColumns().stream())
                        .filter(HibernateInternals::isIdentity)
                        .forEach(SchemaTool::replaceSerial);
            }
            return Members.invoke(method, step, Proxies.arguments(arguments));
        });
    }

    /** A {@code columnDefinition} of {@code serial} describes a table that exists. With Hibernate's own clause it is invalid. */
    private static void replaceSerial(org.hibernate.mapping.Column identity) {
        String type = String.valueOf(identity.getSqlType());
        if (SERIAL.matcher(type).matches()) {
            HibernateInternals.setSqlType(identity, type.matches("(?i).*(big|8).*") ? "bigint" : "integer");
        }
    }
}
