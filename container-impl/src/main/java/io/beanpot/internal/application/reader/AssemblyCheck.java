package io.beanpot.internal.application.reader;

import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.Home;
import io.beanpot.internal.application.model.View;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.reflect.Hierarchy;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the parts of an assembly descriptor that apply to nothing, which a misspelt name would otherwise hide. */
final class AssemblyCheck {
    private AssemblyCheck() {}

    static void run(ModuleSource module, Set<String> beanNames, List<EnterpriseBean> beans) {
        for (XmlElement section : module.assembly().children()) {
            boolean binding = section.name().equals("interceptor-binding");
            module.problems().checkEach(binding ? List.of(section) : section.children("method"), target -> {
                String name = target.requiredText("ejb-name");
                if (!beanNames.contains(name) && !(binding && name.equals("*"))) {
                    throw new Problem(
                            target.place(), "the module has no bean named " + name + ", only " + beanNames + ".");
                }
                XmlElement method = binding ? section.child("method") : target;
                beans.stream()
                        .filter(bean -> method.isPresent() && bean.name().equals(name))
                        .forEach(bean -> checkMethod(new MethodPattern(method), bean));
            });
        }
    }

    private static void checkMethod(MethodPattern pattern, EnterpriseBean bean) {
        Stream<Executable> ofClass = Stream.concat(
                new Hierarchy(bean.beanClass()).effectiveMethods().stream(),
                Stream.of(bean.beanClass().getDeclaredConstructors()));
        Stream<Method> ofViews = Stream.concat(
                        bean.views().stream().map(View::type),
                        bean.homes().stream().map(Home::type))
                .flatMap(type -> Stream.of(type.getMethods()));
        if (!pattern.isWildcard() && Stream.concat(ofClass, ofViews).noneMatch(pattern::matches)) {
            throw pattern.notFoundIn(bean.beanClass());
        }
    }
}
