package io.beanpot.internal.subsystem.persistence;

import io.beanpot.internal.subsystem.jdbc.SqlFailure;
import io.beanpot.internal.support.problem.Secrets;
import io.beanpot.internal.support.sql.Queries;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.hibernate.boot.Metadata;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.resource.transaction.spi.DdlTransactionIsolator;
import org.hibernate.tool.schema.internal.HibernateSchemaManagementTool;
import org.hibernate.tool.schema.internal.exec.GenerationTargetToDatabase;
import org.hibernate.tool.schema.internal.exec.JdbcContext;
import org.hibernate.tool.schema.spi.CommandAcceptanceException;
import org.hibernate.tool.schema.spi.ContributableMatcher;
import org.hibernate.tool.schema.spi.DelayedDropAction;
import org.hibernate.tool.schema.spi.ExecutionOptions;
import org.hibernate.tool.schema.spi.GenerationTarget;
import org.hibernate.tool.schema.spi.SchemaCreator;
import org.hibernate.tool.schema.spi.SchemaDropper;
import org.hibernate.tool.schema.spi.SchemaManagementToolCoordinator;
import org.hibernate.tool.schema.spi.SchemaMigrator;
import org.hibernate.tool.schema.spi.ScriptSourceInput;
import org.hibernate.tool.schema.spi.SourceDescriptor;
import org.hibernate.tool.schema.spi.TargetDescriptor;

/**
 * Hibernate's schema generation for one unit. A statement that fails stops the start, except for the harmless ones that
 * applications have, since a server only logs them.
 */
final class SchemaTool extends HibernateSchemaManagementTool {
    private static final long serialVersionUID = 1L;
    private static final Pattern REMOVAL =
            Pattern.compile("(?is)\\s*(drop|delete|truncate|alter\\s+table\\s.*\\sdrop)\\s.*");
    private static final Pattern ROWS = Pattern.compile("(?is)\\s*(insert|merge)\\s.*");

    private static final Pattern SERIAL = Pattern.compile("(?i)\\s*(small|big)?serial[248]?\\b.*");
    private static final Pattern SETVAL = Pattern.compile("(?is)\\s*select\\s+(pg_catalog\\.)?setval\\s*\\(.*");

    private final transient HibernateBootstrap unit;
    private final transient Catalogs catalogs;
    private final boolean keepsSchemas;
    private boolean loadedRows;

    /** @param keepsSchemas whether Hibernate creates schemas only because the container says so, and so drops none */
    SchemaTool(HibernateBootstrap unit, Catalogs catalogs, boolean keepsSchemas) {
        this.catalogs = catalogs;
        this.unit = unit;
        this.keepsSchemas = keepsSchemas;
    }

    /** Whether a script has inserted anything. */
    boolean hasLoadedRows() {
        return loadedRows;
    }

    @Override
    public SchemaDropper getSchemaDropper(Map<String, Object> settings) {
        SchemaDropper dropper = super.getSchemaDropper(settings);
        return keepsSchemas ? new KeepingSchemas(dropper) : dropper;
    }

    @Override
    public SchemaCreator getSchemaCreator(Map<String, Object> settings) {
        SchemaCreator creator = super.getSchemaCreator(settings);
        return (metadata, options, filter, source, target) ->
                creator.doCreation(withPlainIdentities(metadata), options, filter, source, target);
    }

    @Override
    public SchemaMigrator getSchemaMigrator(Map<String, Object> settings) {
        SchemaMigrator migrator = super.getSchemaMigrator(settings);
        return (metadata, options, filter, target) ->
                migrator.doMigration(withPlainIdentities(metadata), options, filter, target);
    }

    @Override
    protected GenerationTarget buildDatabaseTarget(JdbcContext context, boolean autoCommit) {
        return new Tolerant(getDdlTransactionIsolator(context), autoCommit);
    }

    /** A {@code columnDefinition} of {@code serial} describes a table that exists. With Hibernate's own clause it is invalid. */
    private static Metadata withPlainIdentities(Metadata metadata) {
        metadata.collectTableMappings().stream()
                .flatMap(table -> table.getColumns().stream())
                .filter(column -> column.isIdentity()
                        && SERIAL.matcher(String.valueOf(column.getSqlType())).matches())
                .forEach(column -> HibernateInternals.setSqlType(
                        column, column.getSqlType().matches("(?i).*(big|8).*") ? "bigint" : "integer"));
        return metadata;
    }

    private final class Tolerant extends GenerationTargetToDatabase {
        /** The file name of the script that is running. Until one does, the statements are Hibernate's own. */
        private Optional<String> script = Optional.empty();

        Tolerant(DdlTransactionIsolator isolator, boolean autoCommit) {
            super(isolator, true, autoCommit);
        }

        @Override
        public void beforeScript(ScriptSourceInput source) {
            super.beforeScript(source);
            catalogs.addSynonyms();
            script = Optional.of(source.getScriptDescription().replaceFirst(".*[/\\\\]", ""));
        }

        @Override
        public void accept(String statement) {
            try {
                super.accept(statement);
                loadedRows |= script.isPresent() && ROWS.matcher(statement).matches();
            } catch (CommandAcceptanceException e) {
                if (!(e.getCause() instanceof SQLException failure)) {
                    throw e;
                } else if (!isTolerated(statement, failure)) {
                    throw new CommandAcceptanceException(
                            Secrets.ofStatement(statement).hide(String.valueOf(e.getMessage())),
                            Queries.withoutSecrets(failure, statement));
                }
            }
        }

        private boolean isTolerated(String statement, SQLException failure) {
            if (REMOVAL.matcher(statement).matches() && (SqlFailure.MISSING_OBJECT.is(failure) || isEmpty(failure))) {
                tolerate("drops what is not there. Write \"if exists\".");
                return true;
            } else if (unit.database().isEmbeddedH2()
                    && SETVAL.matcher(statement).matches()) {
                tolerate("calls setval, which H2 lacks. Both databases know \"alter sequence\" with \"restart with\".");
                return true;
            } else if (script.equals(Optional.of("import.sql"))
                    && unit.oneOfSeveral()
                    && (SqlFailure.MISSING_OBJECT.is(failure) || SqlFailure.DUPLICATE_KEY.is(failure))) {
                tolerate("runs once for each unit, and has statements that are not this one's. Give each unit its own "
                        + AvailableSettings.JAKARTA_HBM2DDL_LOAD_SCRIPT_SOURCE + ".");
                return true;
            }
            // Another unit in the same database has created the schema, or the container has for a catalog.
            return (script.isEmpty() || !catalogs.isEmpty()) && SqlFailure.SCHEMA_EXISTS.is(failure);
        }

        /** In an empty database even a drop in another vendor's syntax has nothing to do. */
        private boolean isEmpty(SQLException failure) {
            try {
                return unit.database().isEmpty();
            } catch (SQLException e) {
                failure.addSuppressed(e);
                return false;
            }
        }

        private void tolerate(String rule) {
            script.ifPresent(name -> unit.tolerate(name + " " + rule, "Those statements are skipped."));
        }
    }

    private record KeepingSchemas(SchemaDropper dropper) implements SchemaDropper {
        @Override
        public void doDrop(
                Metadata metadata,
                ExecutionOptions options,
                ContributableMatcher filter,
                SourceDescriptor source,
                TargetDescriptor target) {
            dropper.doDrop(metadata, withoutSchemas(options), filter, source, target);
        }

        @Override
        public DelayedDropAction buildDelayedAction(
                Metadata metadata, ExecutionOptions options, ContributableMatcher filter, SourceDescriptor source) {
            return dropper.buildDelayedAction(metadata, withoutSchemas(options), filter, source);
        }

        private static ExecutionOptions withoutSchemas(ExecutionOptions options) {
            Map<String, Object> settings = new HashMap<>(options.getConfigurationValues());
            settings.put(AvailableSettings.JAKARTA_HBM2DDL_CREATE_SCHEMAS, "false");
            return SchemaManagementToolCoordinator.buildExecutionOptions(settings, options.getExceptionHandler());
        }
    }
}
