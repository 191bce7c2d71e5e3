package io.beanpot.web.internal.servlet;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Tells the files that a server would run as pages.
 *
 * @param jspPatterns those of the descriptors' {@code <jsp-property-group>}s
 */
record Pages(List<String> jspPatterns) {
    static final String FACES = "Faces pages";
    static final String JSP = "JSP";
    private static final Map<String, String> EXTENSIONS = Map.of("xhtml", FACES, "jsp", JSP, "jspx", JSP, "jspf", JSP);

    static Pages of(WebDeclarations declarations) {
        return new Pages(declarations
                .elements()
                .flatMap(element -> element.children("jsp-property-group").stream())
                .flatMap(group -> group.texts("url-pattern").stream())
                .toList());
    }

    /** @param path from the module's root, with its first slash */
    Optional<String> kindOf(String path) {
        String file = path.replaceFirst("[/. ]+$", ""); // Some file systems pass over these.
        return Optional.ofNullable(
                        EXTENSIONS.get(file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)))
                .or(() -> Optional.of(JSP)
                        .filter(any -> jspPatterns.stream().anyMatch(pattern -> matches(pattern, file))));
    }

    private static boolean matches(String pattern, String path) {
        if (pattern.startsWith("*.")) {
            return path.endsWith(pattern.substring(1));
        }
        return pattern.endsWith("/*")
                ? path.startsWith(pattern.substring(0, pattern.length() - 1))
                : path.equals(pattern);
    }
}
