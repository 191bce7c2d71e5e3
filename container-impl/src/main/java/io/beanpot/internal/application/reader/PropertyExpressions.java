package io.beanpot.internal.application.reader;

import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.problem.Tolerance;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Fills in the <code>${name}</code> and <code>${name:default}</code> of a {@code web.xml} or an activation property, as servers do. One that only a
 * build would have filled in does not stop the start.
 */
record PropertyExpressions(Tolerance tolerance) {

    /** WildFly writes an environment variable as {@code env.NAME}, and Payara as {@code ENV=NAME}. */
    private static final Pattern EXPRESSION = Pattern.compile("\\$\\{(env\\.|ENV=)?([^}:]+)(?::([^}]*))?}");

    private static final Pattern ENVIRONMENT = Pattern.compile(
            "env-entry|data-source|jms-destination|jms-connection-factory|mail-session|(?!security-).*-ref");

    /** Their values are no texts, so an expression cannot stay in them. */
    private static final Set<String> TYPED = Set.of("max-pool-size", "isolation-level", "transactional", "port-number");

    List<XmlElement> fillEnvironmentOf(XmlElement webXml) {
        return webXml.children().stream()
                .filter(element -> ENVIRONMENT.matcher(element.name()).matches())
                .flatMap(element -> {
                    List<String> warnings = new ArrayList<>();
                    Optional<XmlElement> filled = fill(element, webXml, warnings);
                    warnings.stream().findFirst().ifPresent(tolerance::warnOnce); // A data source may have five.
                    return filled.stream();
                })
                .toList();
    }

    /** Leaves those that have no value. */
    static String fill(String text) {
        return EXPRESSION.matcher(text).replaceAll(found -> Matcher.quoteReplacement(valueOf(found)));
    }

    /** The same for all texts of a descriptor. */
    static XmlElement fill(XmlElement element) {
        return new XmlElement(
                element.name(),
                element.file(),
                element.line(),
                element.attributes(),
                fill(element.rawText()),
                element.children().stream().map(PropertyExpressions::fill).toList());
    }

    private static Optional<XmlElement> fill(XmlElement element, XmlElement parent, List<String> warnings) {
        String text = fill(element.rawText());
        Matcher unresolved = EXPRESSION.matcher(text);
        if (unresolved.find() && !element.name().equals("description")) {
            boolean typed = TYPED.contains(element.name())
                    || (element.name().equals("env-entry-value")
                            && !parent.child("env-entry-type").text().equals(String.class.getName()));
            String source = unresolved.group(1) == null ? "the system property " : "the environment variable ";
            warnings.add(element.place() + ": " + unresolved.group() + " has no value, so <" + element.name()
                    + (typed ? "> is left out." : "> keeps that text.")
                    + (unresolved.group(2).contains("=")
                            ? ""
                            : " To give it one, set " + source + unresolved.group(2) + "."));
            if (typed) {
                return Optional.empty();
            }
        }
        List<XmlElement> children = element.children().stream()
                .flatMap(child -> fill(child, element, warnings).stream())
                .toList();
        return Optional.of(
                new XmlElement(element.name(), element.file(), element.line(), element.attributes(), text, children));
    }

    private static String valueOf(MatchResult expression) {
        String name = expression.group(2);
        return Stream.of(
                        expression.group(1) == null ? System.getProperty(name) : null,
                        System.getenv(name),
                        expression.group(3))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(expression.group());
    }
}
