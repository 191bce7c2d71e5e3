package io.beanpot.internal.subsystem.persistence.provider;

import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.support.mapping.IdSource;
import io.beanpot.internal.support.problem.Problem;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.spi.PersistenceProvider;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A provider of which the container knows only the standard SPI: Persistence 3.2, 9.1. It finds the transactions in JNDI. */
public record StandardAdapter(String className) implements ProviderAdapter {
    @Override
    public RunningUnit start(UnitSetup setup) throws Exception {
        PersistenceProvider provider =
                load(setup.namespace().loader()).getConstructor().newInstance();
        Map<String, String> properties = new UnitProperties(setup, className).finish(className);
        properties.put(
                SchemaGeneration.ACTION,
                SchemaGeneration.decide(properties, setup, className.contains(".openjpa.") ? "openjpa." : className)
                        .action()
                        .standardValue());
        Map<String, Object> settings = new HashMap<>(setup.validationSettings());
        settings.put("jakarta.persistence.bean.manager", setup.beanManager());
        UnitInfo unit = UnitInfo.withRoots(
                setup,
                className,
                properties,
                setup.database().dataSource(setup.definition().jta()));
        EntityManagerFactory factory = provider.createContainerEntityManagerFactory(
                unit.withNonJtaDataSource(setup.database().dataSource(false)), settings);
        try {
            factory.createEntityManager().close(); // A provider may put off its start, and the schema, until then.
        } catch (RuntimeException e) {
            factory.close();
            throw e;
        }
        setup.tolerance()
                .warnOnce(
                        className
                                + " keeps its entity listeners, and the ids that it has drawn ahead, through a reset, and"
                                + " its generators are not moved past a dataset's ids. Where that matters, give a test a container of its own with @Deploy(fresh = true).");
        return new Unit(factory);
    }

    private Class<? extends PersistenceProvider> load(ClassLoader loader) {
        String key = Setting.PERSISTENCE_PROVIDER.key();
        try {
            return Class.forName(className, false, loader).asSubclass(PersistenceProvider.class);
        } catch (ClassNotFoundException e) {
            throw new Problem(
                    key,
                    "is hibernate, eclipselink or a provider's class, and there is no class " + className + ".",
                    e);
        } catch (ClassCastException | LinkageError e) {
            throw new Problem(key, className + " is no " + PersistenceProvider.class.getName() + ".", e);
        }
    }

    private record Unit(EntityManagerFactory factory) implements RunningUnit {
        @Override
        public List<IdSource> idSources() {
            return List.of();
        }

        @Override
        public Map<String, String> identities() {
            return Map.of();
        }

        @Override
        public void forgetRows() {
            Optional.ofNullable(factory.getCache()).ifPresent(jakarta.persistence.Cache::evictAll);
        }

        /** The standard has no way to. */
        @Override
        public void destroyCallbacks() {}
    }
}
