package io.beanpot.internal.subsystem.persistence.provider;

import io.beanpot.internal.application.model.PersistenceUnitDefinition;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.support.problem.Tolerance;
import jakarta.enterprise.inject.spi.BeanManager;
import java.util.Map;

/**
 * A unit, and what the container gives its provider to run it with.
 *
 * @param validation whether the application uses Bean Validation
 * @param configured the properties that Beanpot's configuration sets for all units
 * @param oneOfSeveral whether the application has other units
 */
public record UnitSetup(
        PersistenceUnitDefinition definition,
        Database database,
        Namespace namespace,
        Transactions transactions,
        boolean validation,
        Map<String, String> configured,
        boolean oneOfSeveral,
        Tolerance tolerance) {

    /** The unit as the place of a warning. */
    public String place() {
        return definition.place() + ", unit \"" + definition.name() + "\"";
    }

    public void tolerate(String rule, String outcome) {
        tolerance.tolerate(place(), rule, outcome);
    }

    public BeanManager beanManager() {
        return (BeanManager)
                namespace.find("java:comp/BeanManager").orElseThrow().get();
    }

    /** The standard properties that give a provider the container's validator, or tell it to do without one. */
    public Map<String, Object> validationSettings() {
        return validation
                ? Map.of(
                        "jakarta.persistence.validation.factory",
                        namespace
                                .find("java:comp/ValidatorFactory")
                                .orElseThrow()
                                .get())
                : Map.of("jakarta.persistence.validation.mode", "NONE");
    }
}
