package io.beanpot.internal.application.validate;

import static java.util.stream.Collectors.joining;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.core.replace.DeferredProblems;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** {@code @DependsOn} must name singletons, and no circle of them: Enterprise Beans 4.0, 4.8.1. */
final class DependsOnRules {
    private final Application application;
    private final DeferredProblems deferredProblems;
    private final Problems problems;
    private final Set<EnterpriseBean> visited = new HashSet<>();
    private final List<EnterpriseBean> path = new ArrayList<>();

    DependsOnRules(Application application, DeferredProblems deferredProblems, Problems problems) {
        this.deferredProblems = deferredProblems;
        this.application = application;
        this.problems = problems;
    }

    void check() {
        application.beans().forEach(this::visit);
    }

    private void visit(EnterpriseBean bean) {
        if (path.contains(bean)) {
            String circle = Stream.concat(path.stream().skip(path.indexOf(bean)), Stream.of(bean))
                    .map(EnterpriseBean::name)
                    .collect(joining(" -> "));
            problems.add(bean.beanClass(), "@DependsOn goes in a circle: " + circle + ". Remove one of the links.");
        } else if (bean.kind() instanceof BeanKind.Singleton singleton && visited.add(bean)) {
            path.add(bean);
            singleton.dependsOn().forEach(link -> follow(bean, link));
            path.remove(bean);
        }
    }

    private void follow(EnterpriseBean bean, String link) {
        List<EnterpriseBean> targets = application.beansLinked(link, bean.module());
        if (targets.size() > 1) {
            problems.add(
                    bean.beanClass(),
                    "@DependsOn(\"" + link + "\") matches " + targets.size() + " beans. Write it as \"module.jar#"
                            + link + "\".");
        } else if (targets.isEmpty() || !(targets.get(0).kind() instanceof BeanKind.Singleton)) {
            Problem missing = new Problem(
                    bean.beanClass().getName(),
                    "@DependsOn(\"" + link + "\") names no singleton bean that is deployed.");
            if (!deferredProblems.defer(bean.beanClass(), missing)) {
                problems.add(missing);
            }
        } else {
            visit(targets.get(0));
        }
    }
}
