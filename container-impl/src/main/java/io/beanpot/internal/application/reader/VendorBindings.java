package io.beanpot.internal.application.reader;

import io.beanpot.internal.application.model.Reference;
import io.beanpot.internal.application.scan.Archive;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.inject.ResourceId;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Tolerance;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a server's own descriptor says of a WAR: its context root, and the JNDI names of its resource references. Without
 * those, two references to two databases could end at one.
 */
final class VendorBindings {
    /** The root element of each file. */
    private static final Map<String, String> FILES = new TreeMap<>(Map.of(
            "glassfish-web.xml", "glassfish-web-app",
            "ibm-web-bnd.xml", "web-bnd",
            "jboss-web.xml", "jboss-web",
            "payara-web.xml", "payara-web-app",
            "sun-web.xml", "sun-web-app",
            "weblogic.xml", "weblogic-web-app"));

    private VendorBindings() {}

    /** A look-up for each reference that is mapped to another name. A file that cannot be read stops nothing. */
    static List<Reference> of(ModuleSource module) {
        return rootsOf(module.archive(), module.problems().tolerance()).stream()
                .flatMap(root -> root.children().stream())
                .flatMap(element -> bindingIn(element).stream())
                .toList();
    }

    static Optional<String> contextRootOf(Archive archive, Tolerance tolerance) {
        return rootsOf(archive, tolerance).stream()
                .flatMap(root -> root.text("context-root").stream())
                .findFirst();
    }

    private static List<XmlElement> rootsOf(Archive archive, Tolerance tolerance) {
        List<XmlElement> roots = new ArrayList<>();
        FILES.forEach((name, rootName) -> {
            try {
                roots.add(archive.parse(name, rootName));
            } catch (Problem problem) {
                tolerance.warnOnce(problem.getMessage() + " Its resource references do not count.");
            }
        });
        return roots;
    }

    private static Optional<Reference> bindingIn(XmlElement element) {
        if (!element.name().matches("resource-(env-)?(ref|description)")) {
            return Optional.empty();
        }
        Optional<String> name = element.text("res-ref-name")
                .or(() -> element.text("resource-env-ref-name"))
                .or(() -> element.attribute("name"));
        Optional<String> target = element.text("jndi-name")
                .or(() -> element.text("lookup-name"))
                .or(() -> element.attribute("binding-name"));
        return name.flatMap(own -> target.map(PropertyExpressions::fill)
                .filter(mapped -> !ResourceId.of(mapped).equals(ResourceId.of(own)))
                .map(mapped -> Reference.mapping(ReferenceReader.fullName(own), mapped, element.place())));
    }
}
