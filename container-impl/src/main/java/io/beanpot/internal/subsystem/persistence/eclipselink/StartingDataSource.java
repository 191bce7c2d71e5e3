package io.beanpot.internal.subsystem.persistence.eclipselink;

import io.beanpot.internal.subsystem.persistence.provider.SchemaStatements;
import io.beanpot.internal.subsystem.persistence.provider.UnitSetup;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import java.sql.Connection;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * A unit's data source. While EclipseLink starts, its connections stay out of transactions and are watched, since EclipseLink
 * generates the schema in transactions of its own and only logs what fails.
 */
final class StartingDataSource {
    private final UnitSetup setup;
    private volatile @Nullable SchemaStatements watcher;

    StartingDataSource(UnitSetup setup, SchemaStatements watcher) {
        this.setup = setup;
        this.watcher = watcher;
    }

    DataSource dataSource() {
        return Proxies.create(DataSource.class, (proxy, method, arguments) -> {
            SchemaStatements watching = watcher;
            DataSource source = setup.database()
                    .dataSource(watching == null && setup.definition().jta());
            Object result = Members.invoke(method, source, Proxies.arguments(arguments));
            return watching != null && result instanceof Connection connection ? watching.watch(connection) : result;
        });
    }

    void finishStart() {
        watcher = null;
    }
}
