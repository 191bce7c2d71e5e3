package io.beanpot.internal.component.environment;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.EjbModule;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.component.bean.Beans;
import io.beanpot.internal.core.naming.Binding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Binds the session beans to their portable names: Enterprise Beans 4.0, 4.4.1. */
final class PortableNames {
    private PortableNames() {}

    static void bind(Application application, Namespaces namespaces, Beans beans) {
        String global =
                "java:global/" + application.name().map(name -> name + "/").orElse("");
        Map<String, List<Binding>> shared = new HashMap<>();
        for (EjbModule module : application.modules()) {
            for (EnterpriseBean bean : module.beans()) {
                suffixes(bean, beans).forEach((suffix, binding) -> {
                    namespaces.ofModule(module.location()).bind("java:module/" + bean.name() + suffix, binding);
                    Stream.concat(
                                    module.names().stream()
                                            .flatMap(name -> Stream.of(global + name, "java:app/" + name))
                                            .map(prefix -> prefix + "/" + bean.name()),
                                    bean.mappedName().stream())
                            .distinct()
                            .forEach(name -> shared.computeIfAbsent(name + suffix, key -> new ArrayList<>())
                                    .add(binding));
                });
            }
        }
        // Modules may share a name, such as "classes". A name that two beans then claim goes to neither.
        shared.forEach((name, claims) -> {
            if (claims.size() == 1) {
                namespaces.root().bind(name, claims.get(0));
            }
        });
    }

    static Binding binding(EnterpriseBean bean, Class<?> type, Beans beans) {
        return new Binding(type, () -> beans.get(bean).reference(type));
    }

    private static Map<String, Binding> suffixes(EnterpriseBean bean, Beans beans) {
        Map<String, Binding> suffixes = new HashMap<>();
        List<Class<?>> types = bean.clientTypes();
        types.forEach(type -> suffixes.put("!" + type.getName(), binding(bean, type, beans)));
        if (types.size() == 1) {
            suffixes.put("", binding(bean, types.get(0), beans));
        }
        return suffixes;
    }
}
