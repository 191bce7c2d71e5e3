package io.beanpot.internal.subsystem;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.component.bean.Beans;
import io.beanpot.internal.component.cdi.CdiContainer;
import io.beanpot.internal.component.cdi.ContainerBeans;
import io.beanpot.internal.component.cdi.RequestScope;
import io.beanpot.internal.component.environment.Environment;
import io.beanpot.internal.component.environment.Namespaces;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Problems;
import java.util.function.Supplier;

/**
 * What a subsystem is made from.
 *
 * @param cdiBeans takes the beans that it offers, until CDI boots
 * @param cdi the CDI container, once that has booted
 * @param requests the request scope, once CDI has booted
 * @param subsystems the others. While it is being made, only those before it are there.
 * @param teardown is closed with the container, after CDI has shut down
 * @param resettable whether anybody could reset the container, as nobody can a launcher
 */
public record SubsystemContext(
        Application application,
        CoreServices core,
        Namespaces namespaces,
        Environment environment,
        Beans beans,
        ContainerBeans cdiBeans,
        Supplier<CdiContainer> cdi,
        Supplier<RequestScope> requests,
        Subsystems subsystems,
        Problems problems,
        Teardown teardown,
        boolean resettable) {}
