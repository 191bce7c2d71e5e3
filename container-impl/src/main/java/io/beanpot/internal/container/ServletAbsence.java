package io.beanpot.internal.container;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.component.cdi.CdiContainer;
import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.support.platform.Artifacts;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.problem.Tolerance;

/** Reports what an application or its configuration expects of a servlet container, where none runs. */
final class ServletAbsence {
    private ServletAbsence() {}

    static void report(Application application, CdiContainer cdi, Configuration configuration, Problems problems) {
        if (configuration.get(Setting.WEB_PORT).isPresent()) {
            problems.add(
                    configuration.placeOf(Setting.WEB_PORT.key()),
                    "needs " + Artifacts.WEB.coordinates()
                            + " on the class path. The launcher leaves that out for an application with web libraries of its own, unless it is given --port.");
        }
        Tolerance tolerance = problems.tolerance();
        String remedy = Artifacts.WEB.isPresent()
                ? " To run one, give the launcher a --port."
                : " To run one, add " + Artifacts.WEB.coordinates() + ".";
        application.webModules().stream()
                .flatMap(module -> module.classes().annotatedWith("jakarta.servlet.annotation.WebListener"))
                .findFirst()
                .ifPresent(listener -> tolerance.warnOnce(listener
                        + ": @WebListener has no effect, here or on other classes, as no servlet container runs."
                        + remedy));
        cdi.observersOf("jakarta.servlet.ServletContext")
                .forEach(observer -> tolerance.warnOnce(observer.getBeanClass().getName()
                        + ": its observer of a ServletContext is not called, as no servlet container runs." + remedy));
    }
}
