package io.beanpot.internal.subsystem.persistence.hibernate;

import static java.util.stream.Collectors.joining;

import io.beanpot.internal.application.model.PersistenceUnitDefinition;
import io.beanpot.internal.core.config.KeyFamily;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.warmup.ClassList;
import io.beanpot.internal.core.warmup.ClassPreloader;
import io.beanpot.internal.subsystem.persistence.provider.ProviderAdapter;
import io.beanpot.internal.subsystem.persistence.provider.RunningUnit;
import io.beanpot.internal.subsystem.persistence.provider.SchemaStatements;
import io.beanpot.internal.subsystem.persistence.provider.UnitSetup;
import io.beanpot.internal.support.platform.Edition;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problem;
import java.sql.SQLException;
import java.util.List;
import org.hibernate.Version;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.tool.schema.spi.CommandAcceptanceException;

/** Hibernate, which Beanpot brings. */
public final class HibernateAdapter implements ProviderAdapter {
    /** The versions that each edition works with, and how they are named to a user. */
    private record Range(Edition edition, String pattern, String words) {}

    private static final List<Range> RANGES = List.of(
            new Range(Edition.JAVAX, "5\\.[3-6]\\..*", "org.hibernate:hibernate-core from 5.3 to 5.6"),
            new Range(Edition.EE10, "6\\.[2-6]\\..*", "org.hibernate.orm:hibernate-core from 6.2 to 6.6"),
            new Range(Edition.EE11, "7\\..*", "org.hibernate.orm:hibernate-core 7"));

    /** Refuses a version that the project has pinned and that this edition cannot drive. */
    public HibernateAdapter() {
        String version = Version.getVersionString();
        Range own = RANGES.stream()
                .filter(range -> range.edition() == Edition.CURRENT)
                .findFirst()
                .orElseThrow();
        if (Character.isDigit(version.charAt(0))
                && !version.matches(own.pattern())) { // A bundled one has lost its version.
            throw new Problem(
                    "Hibernate " + version,
                    "Beanpot for " + Edition.CURRENT + " needs " + own.words()
                            + ". Pin one of those, or leave the version to Beanpot."
                            + RANGES.stream()
                                    .filter(range -> version.matches(range.pattern()))
                                    .map(range -> " " + range.edition().adviceToChange())
                                    .collect(joining()));
        }
    }

    @Override
    public RunningUnit start(UnitSetup setup) throws ReflectiveOperationException, SQLException {
        return HibernateUnit.start(setup);
    }

    @Override
    public void preload() {
        ClassPreloader.request(ClassList.HIBERNATE);
    }

    @Override
    public String explain(Throwable failure, UnitSetup setup) {
        if (Causes.of(failure).stream().anyMatch(OutOfMemoryError.class::isInstance)) {
            return "Hibernate ran out of memory. It plans a join for each path of eager associations, and a large model has"
                    + " millions. Limit them with "
                    + KeyFamily.PERSISTENCE_PROPERTY.key(AvailableSettings.MAX_FETCH_DEPTH)
                    + " = 2, or give the JVM more memory.";
        }
        String summary = Causes.summary(failure);
        if (Causes.of(failure).stream().anyMatch(CommandAcceptanceException.class::isInstance)) {
            summary += " " + SchemaStatements.WAY_OUT;
        } else if (summary.contains("in named quer")) {
            summary += " To let a query fail only where it is used, set "
                    + KeyFamily.PERSISTENCE_PROPERTY.key(AvailableSettings.QUERY_STARTUP_CHECKING) + " = false.";
        }
        return mayBeForEclipseLink(setup.definition())
                ? summary + " The unit looks written for another provider. For EclipseLink, add "
                        + Edition.CURRENT.eclipseLink() + ", and set " + Setting.PERSISTENCE_PROVIDER.key()
                        + " = eclipselink. That key also takes another provider's class."
                : summary;
    }

    /** GlassFish, Payara and WebLogic have EclipseLink without being told, and name their data sources jdbc/… */
    private static boolean mayBeForEclipseLink(PersistenceUnitDefinition unit) {
        return HibernateProperties.isForAnotherProvider(unit)
                || (unit.provider().isEmpty()
                        && unit.properties().keySet().stream().noneMatch(key -> key.startsWith("hibernate."))
                        && unit.dataSourceName()
                                .filter(name -> name.contains("jdbc/"))
                                .isPresent());
    }
}
