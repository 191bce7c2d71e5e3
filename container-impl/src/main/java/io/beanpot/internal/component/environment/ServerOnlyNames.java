package io.beanpot.internal.component.environment;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.EjbModule;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.Reference;
import jakarta.ejb.Remote;
import java.net.URL;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells the JNDI names that only exist on the server from those that the application has got wrong. */
record ServerOnlyNames(Application application) {
    private static final Pattern OWN_NAMESPACE = Pattern.compile("java:(comp|module|app)/.*");

    /** Whether a reference is to what an administrator or another application binds. */
    boolean leadsOutside(Reference reference) {
        if (reference.target() instanceof Reference.Lookup lookup) {
            return !OWN_NAMESPACE.matcher(lookup.name()).matches()
                    && Stream.concat(
                                    application.name().stream(),
                                    application.modules().stream().map(EjbModule::name))
                            .noneMatch(own -> lookup.name().startsWith("java:global/" + own + "/"));
        }
        return reference.target() instanceof Reference.Ejb
                ? reference.type().isAnnotationPresent(Remote.class)
                : reference.target() instanceof Reference.Resource && isAdministered(reference.type());
    }

    /** The types that servers bind for an administrator: a URL, properties, or a library's, such as a cache. */
    private boolean isAdministered(Class<?> type) {
        return type == URL.class
                || type == Properties.class
                || !(type.getName().matches("(java|javax|jakarta)\\..*")
                        || application.packages().stream()
                                .anyMatch(own -> type.getName().startsWith(own + ".")));
    }

    /** The bean that a portable name means, where only the names of the archives differ from those on the server. */
    static Optional<EnterpriseBean> beanNamedIn(String name, List<EnterpriseBean> candidates) {
        String path = name.replaceFirst("[!?].*", "");
        List<EnterpriseBean> named = candidates.stream()
                .filter(bean -> path.matches("(java:global/|java:app/|ejb:).*/" + Pattern.quote(bean.name())))
                .toList();
        return named.size() == 1 ? Optional.of(named.get(0)) : Optional.empty();
    }
}
