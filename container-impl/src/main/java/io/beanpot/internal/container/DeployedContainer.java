package io.beanpot.internal.container;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.component.bean.Beans;
import io.beanpot.internal.component.cdi.CdiContainer;
import io.beanpot.internal.component.environment.Environment;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.subsystem.Subsystems;

/**
 * What a boot has made, for the entry points that offer it to users and to the test harness.
 *
 * @param client the namespace of all code that is in no module
 */
public record DeployedContainer(
        Application application,
        CoreServices core,
        Namespace client,
        Beans beans,
        Environment environment,
        CdiContainer cdi,
        Subsystems subsystems,
        ApplicationLifecycle lifecycle,
        Replacer replacer,
        Baselines baselines) {

    public static DeployedContainer behind(EmbeddedContainer container) {
        if (container instanceof RunningContainer own) {
            return own.deployed();
        }
        throw new IllegalArgumentException(container + " is no container of Beanpot's");
    }

    /** Whether the application has an enterprise bean or a CDI bean of its own. */
    public boolean hasBeans() {
        return !application.beans().isEmpty()
                || cdi.managedClasses().stream()
                        .anyMatch(application.beanArchive().classes()::contains);
    }
}
