package io.beanpot.internal.subsystem.jdbc;

import io.agroal.pool.util.PropertyInjector;
import io.beanpot.internal.application.model.ResourceDefinition;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problem;
import java.sql.Driver;
import java.util.TreeMap;

/** Tries a data source's settings on its class. Agroal passes over those that fail, and would connect to the class's default host. */
final class DriverSettingsCheck {
    private static final System.Logger LOG = System.getLogger(DriverSettingsCheck.class.getName());

    private final Connector connector;
    private final ResourceDefinition.Origin origin;
    private final PropertyInjector injector;
    private final Object sample;

    private DriverSettingsCheck(Connector connector, ResourceDefinition.Origin origin) {
        this.connector = connector;
        this.origin = origin;
        this.injector = new PropertyInjector(connector.provider());
        try {
            this.sample = connector.provider().getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new Problem(
                    origin.place(), connector.provider().getName() + " cannot be made: " + Causes.summary(e), e);
        }
    }

    static void run(Connector connector, ResourceDefinition.Origin origin) {
        if (!Driver.class.isAssignableFrom(connector.provider())) {
            new TreeMap<>(connector.properties()).forEach(new DriverSettingsCheck(connector, origin)::set);
        }
    }

    /** A vendor's own properties may be unknown to the class that is in use, so only a bad URL stops the start. */
    private void set(String name, String value) {
        boolean isUrl = name.equals("url");
        try {
            injector.inject(sample, isUrl && injector.availableProperties().contains("URL") ? "URL" : name, value);
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            String refusal = connector.provider().getName() + " does not take the " + name + " of the data source "
                    + origin.name();
            if (isUrl && !(e instanceof NoSuchMethodException)) {
                throw new Problem(
                        origin.place(),
                        refusal + ", \"" + connector + "\".",
                        connector.secrets().safeCause(e));
            }
            LOG.log(System.Logger.Level.WARNING, origin.place() + ": " + refusal + ", which is ignored");
        }
    }
}
