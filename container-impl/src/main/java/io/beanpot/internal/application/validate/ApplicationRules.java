package io.beanpot.internal.application.validate;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.PersistenceUnitDefinition;
import io.beanpot.internal.core.replace.DeferredProblems;
import io.beanpot.internal.support.problem.Problems;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks a whole application. */
public final class ApplicationRules {
    private ApplicationRules() {}

    public static void check(Application application, DeferredProblems deferredProblems, Problems problems) {
        for (EnterpriseBean bean : application.beans()) {
            ClassRules.check(bean, problems);
            ViewRules.check(bean, problems);
            CallbackRules.check(bean, problems);
            TimerRules.check(bean, problems);
            bean.references().forEach(reference -> ReferenceRules.check(reference, problems));
        }
        new DependsOnRules(application, deferredProblems, problems).check();
        Set<List<Object>> units = new HashSet<>();
        for (PersistenceUnitDefinition unit : application.persistenceUnits()) {
            if (!units.add(List.of(unit.module(), unit.name()))) {
                problems.add(
                        unit.place(),
                        "a second persistence unit is named \"" + unit.name() + "\". Give it another name.");
            }
        }
    }
}
