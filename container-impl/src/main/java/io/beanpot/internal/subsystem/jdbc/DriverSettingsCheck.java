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

    private DriverSettingsCheck() {}

    /** A vendor's own properties may be unknown to the class that is in use, so only a bad URL stops the start. */
    static void run(Connector connector, ResourceDefinition.Origin origin) {
        Class<?> provider = connector.provider();
        if (Driver.class.isAssignableFrom(provider)) {
            return;
        }
        PropertyInjector injector = new PropertyInjector(provider);
        Object sample;
        try {
            sample = provider.getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new Problem(origin.place(), provider.getName() + " cannot be made: " + Causes.summary(e), e);
        }
        new TreeMap<>(connector.properties()).forEach((name, value) -> {
            boolean isUrl = name.equals("url");
            try {
                injector.inject(sample, isUrl && injector.availableProperties().contains("URL") ? "URL" : name, value);
            } catch (ReflectiveOperationException | IllegalArgumentException e) {
                String refusal =
                        provider.getName() + " does not take the " + name + " of the data source " + origin.name();
                if (isUrl && !(e instanceof NoSuchMethodException)) {
                    throw new Problem(
                            origin.place(),
                            refusal + ", \"" + connector + "\".",
                            connector.secrets().safeCause(e));
                }
                LOG.log(System.Logger.Level.WARNING, origin.place() + ": " + refusal + ", which is ignored");
            }
        });
    }
}
