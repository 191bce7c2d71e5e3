package io.beanpot.internal.application.openejb;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.Home;
import io.beanpot.internal.application.model.View;
import io.beanpot.internal.application.model.ViewKind;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The JNDI names that OpenEJB gives session beans, such as {@code CartLocal}. */
public final class OpenEjbNames {
    private static final Pattern NAME =
            Pattern.compile("(?:java:)?([^/:]+?)(LocalBean|Local|Remote|LocalHome|RemoteHome)");

    private OpenEjbNames() {}

    /** The portable name that one of them stands for. */
    public static Optional<String> portable(String name, Application application) {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return application.modules().stream()
                .flatMap(module -> module.beans().stream()
                        .filter(bean -> bean.name().equals(parts.group(1)))
                        .flatMap(bean -> viewsOf(bean, parts.group(2)))
                        .map(view -> "java:app/" + module.name() + "/" + parts.group(1) + "!" + view.getName()))
                .findFirst();
    }

    private static Stream<Class<?>> viewsOf(EnterpriseBean bean, String suffix) {
        if (suffix.endsWith("Home")) {
            return bean.homes().stream()
                    .filter(home -> home.component().kind().isRemote() == suffix.startsWith("Remote"))
                    .map(Home::type);
        }
        ViewKind kind = suffix.equals("Local")
                ? ViewKind.LOCAL
                : suffix.equals("Remote") ? ViewKind.REMOTE : ViewKind.NO_INTERFACE;
        return bean.views().stream().filter(view -> view.kind() == kind).map(View::type);
    }
}
