package io.beanpot.internal.subsystem.migration;

import java.sql.Connection;
import java.util.Map;
import javax.sql.DataSource;
import liquibase.Contexts;
import liquibase.LabelExpression;
import liquibase.Liquibase;
import liquibase.Scope;
import liquibase.UpdateSummaryEnum;
import liquibase.UpdateSummaryOutputEnum;
import liquibase.database.jvm.JdbcConnection;
import liquibase.resource.ClassLoaderResourceAccessor;
import liquibase.ui.LoggerUIService;

/** All use of Liquibase. */
final class LiquibaseMigration {
    private LiquibaseMigration() {}

    static void run(DataSource source, String changeLog, Map<String, String> properties, ClassLoader loader)
            throws Exception {
        // Left to itself, it prints to the console and reports its use to its maker.
        Map<String, Object> quiet =
                Map.of(Scope.Attr.ui.name(), new LoggerUIService(), "liquibase.analytics.enabled", false);
        Scope.child(quiet, () -> {
            try (Connection connection = source.getConnection();
                    Liquibase liquibase = new Liquibase(
                            changeLog.replaceFirst("^classpath:", ""),
                            new ClassLoaderResourceAccessor(loader),
                            new JdbcConnection(connection))) {
                liquibase.setShowSummary(UpdateSummaryEnum.OFF);
                liquibase.setShowSummaryOutput(UpdateSummaryOutputEnum.LOG);
                properties.forEach(liquibase::setChangeLogParameter);
                liquibase.update(
                        new Contexts(properties.get("contexts")), new LabelExpression(properties.get("labels")));
            }
        });
    }
}
