package io.beanpot.internal.component.environment;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.EjbModule;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.openejb.OpenEjbNames;
import io.beanpot.internal.application.scan.ClassPath;
import io.beanpot.internal.core.naming.Binding;
import io.beanpot.internal.core.naming.Namespace;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The namespace of each module and bean, and the one for everybody else. */
public final class Namespaces {
    /** What WildFly and GlassFish call the objects of JTA. */
    private static final Pattern TRANSACTION_ALIAS = Pattern.compile(
            "(?:java:(?:/|jboss/|appserver/|pm/)?)?(UserTransaction|TransactionManager|TransactionSynchronizationRegistry)");

    private final Namespace client;
    private final Map<Path, Namespace> modules = new LinkedHashMap<>();
    private final Map<EnterpriseBean, Namespace> beans = new HashMap<>();
    private final Map<Path, Namespace> wars = new HashMap<>();
    /** Finding one asks the file system, and all classes of a jar or folder share their domain. */
    private final Map<ProtectionDomain, Optional<Path>> locations = new ConcurrentHashMap<>();

    private final Namespace root;

    public Namespaces(Application application, ClassLoader loader, boolean strict) {
        this.root = Namespace.root(loader, strict);
        root.bind("java:comp/InAppClientContainer", Binding.of(false));
        root.addAliases(name -> Optional.of(TRANSACTION_ALIAS.matcher(name))
                .filter(Matcher::matches)
                .map(alias -> "java:comp/" + alias.group(1)));
        root.addAliases(name -> OpenEjbNames.portable(name, application));
        Map<Path, Namespace> homes = new LinkedHashMap<>();
        for (EjbModule module : application.modules()) {
            Namespace namespace = homes.computeIfAbsent(
                    module.home(),
                    any -> application
                            .warOf(module)
                            .map(war -> wars.computeIfAbsent(war, key -> root.newModule())
                                    .newModuleOfWar())
                            .orElseGet(root::newModule));
            module.entries().forEach((name, value) -> namespace.bind(name, Binding.of(value)));
            namespace.bind("java:module/ModuleName", Binding.of(module.name()));
            modules.put(module.location(), namespace);
            module.beans().forEach(bean -> beans.put(bean, namespace.newComponent()));
        }
        application
                .name()
                .or(() -> application.modules().stream()
                        .filter(module -> !module.beans().isEmpty())
                        .map(EjbModule::name)
                        .findFirst())
                .ifPresent(name -> root.bind("java:app/AppName", Binding.of(name)));
        this.client = root.newClient(List.copyOf(homes.values()));
    }

    public Namespace root() {
        return root;
    }

    public Namespace client() {
        return client;
    }

    public Namespace of(EnterpriseBean bean) {
        return requireNonNull(beans.get(bean));
    }

    /** Returns an action that restores the names that a running application can add to. */
    Runnable checkpoint() {
        List<Runnable> parts = Stream.concat(Stream.of(root, client), wars.values().stream())
                .map(Namespace::checkpoint)
                .toList();
        return () -> parts.forEach(Runnable::run);
    }

    public Namespace ofModule(Path location) {
        return requireNonNull(modules.get(location));
    }

    ReferenceSite siteOf(EnterpriseBean bean) {
        return new ReferenceSite(of(bean), bean.module(), bean);
    }

    ReferenceSite siteOf(Class<?> type) {
        Optional<Path> module = locations
                .computeIfAbsent(type.getProtectionDomain(), any -> ClassPath.locationOf(type))
                .filter(modules::containsKey);
        Namespace namespace = module.map(location -> ofModule(location).newClientInModule(client))
                .orElse(client);
        return new ReferenceSite(namespace, module.orElse(null), null);
    }
}
