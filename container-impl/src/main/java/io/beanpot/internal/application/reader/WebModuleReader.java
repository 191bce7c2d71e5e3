package io.beanpot.internal.application.reader;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.beanpot.internal.application.model.Packaging;
import io.beanpot.internal.application.model.WebModule;
import io.beanpot.internal.application.scan.Archive;
import io.beanpot.internal.application.scan.ModuleClasses;
import io.beanpot.internal.application.scan.ScannedModule;
import io.beanpot.internal.application.scan.Selection;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.problem.Tolerance;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the web modules among the scanned ones, and the context path of each. */
record WebModuleReader(List<ScannedModule> modules, Selection selection, Tolerance tolerance) {
    static List<WebModule> read(List<ScannedModule> modules, Selection selection, Problems problems) {
        return new WebModuleReader(modules, selection, problems.tolerance()).read();
    }

    /** A lone WAR has the classes of all modules, and is at the root unless a descriptor says otherwise. */
    private List<WebModule> read() {
        Map<Path, List<ScannedModule>> wars = modules.stream()
                .filter(module -> module.layout().packaging() != Packaging.JAR)
                .collect(groupingBy(module -> module.layout().home(), LinkedHashMap::new, toList()));
        if (wars.isEmpty()) {
            XmlElement descriptor = descriptorOf(modules);
            String path = normalize(descriptor.text("default-context-path").orElse(""));
            return List.of(new WebModule(
                    path, Optional.empty(), Optional.empty(), descriptor, new ModuleClasses(modules, selection)));
        }
        return wars.values().stream()
                .map(parts -> wars.size() == 1
                        ? read(parts, modules, "")
                        : read(parts, parts, parts.get(0).name()))
                .toList();
    }

    private WebModule read(List<ScannedModule> parts, List<ScannedModule> withClasses, String defaultPath) {
        ScannedModule first = parts.get(0);
        XmlElement descriptor = descriptorOf(parts);
        String path = contextRootInEar(first.layout().home())
                .or(() -> VendorBindings.contextRootOf(first.archive(), tolerance))
                .or(() -> descriptor.text("default-context-path"))
                .map(PropertyExpressions::fill)
                .filter(given -> !given.contains("${")) // Only a build would have filled it in.
                .orElse(defaultPath);
        return new WebModule(
                normalize(path),
                Optional.of(first.layout().home()),
                Optional.of(first.layout().location()),
                descriptor,
                new ModuleClasses(withClasses, selection));
    }

    private Optional<String> contextRootInEar(Path war) {
        return modules.stream()
                .flatMap(module ->
                        module.archive().parse(Archive.APPLICATION_XML, "application").children("module").stream())
                .map(module -> module.child("web"))
                .filter(web -> web.text("web-uri")
                        .map(uri -> uri.replaceFirst(".*/", ""))
                        .filter(name -> war.endsWith(name) || war.endsWith(name.replaceFirst("\\.war$", "_war")))
                        .isPresent())
                .filter(web -> web.has("context-root"))
                .map(web -> web.child("context-root").text())
                .findFirst();
    }

    private static XmlElement descriptorOf(List<ScannedModule> parts) {
        return parts.stream()
                .map(ScannedModule::webXml)
                .filter(XmlElement::isPresent)
                .findFirst()
                .map(PropertyExpressions::fill)
                .orElse(XmlElement.ABSENT);
    }

    private static String normalize(String path) {
        return ("/" + path).replaceAll("/+", "/").replaceFirst("/$", "");
    }
}
