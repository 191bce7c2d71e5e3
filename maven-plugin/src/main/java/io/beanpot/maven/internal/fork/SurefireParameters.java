package io.beanpot.maven.internal.fork;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** The parameters of one execution of Surefire, from the POM, the command line and their defaults. */
final class SurefireParameters {
    final String version;
    private final Xpp3Dom configuration;
    private final PluginParameterExpressionEvaluator expressions;

    /** The session's current project must be the execution's. */
    SurefireParameters(MavenSession session, MojoExecution execution) {
        this.version = execution.getVersion();
        this.configuration = execution.getConfiguration();
        this.expressions = new PluginParameterExpressionEvaluator(session, execution);
    }

    Optional<String> text(String name) {
        return Optional.ofNullable(configuration.getChild(name))
                .flatMap(parameter ->
                        evaluate(parameter.getValue()).or(() -> evaluate(parameter.getAttribute("default-value"))));
    }

    boolean flag(String name) {
        return text(name).map(Boolean::parseBoolean).orElse(false);
    }

    /** Given as elements, or with commas. */
    List<String> list(String name) {
        List<String> elements = children(name)
                .flatMap(child -> evaluate(child.getValue()).stream())
                .toList();
        return elements.isEmpty()
                ? text(name).stream()
                        .flatMap(Pattern.compile(",")::splitAsStream)
                        .map(String::strip)
                        .filter(word -> !word.isEmpty())
                        .toList()
                : elements;
    }

    /** Given as elements that are named for their keys, or as {@code property} elements with a name and a value. */
    Map<String, String> map(String name) {
        Map<String, String> entries = new TreeMap<>();
        children(name).forEach(entry -> {
            Xpp3Dom key = entry.getChild("name");
            Xpp3Dom value = key == null ? entry : entry.getChild("value");
            entries.put(
                    key == null ? entry.getName() : key.getValue(),
                    evaluate(value == null ? null : value.getValue()).orElse(""));
        });
        return entries;
    }

    boolean isSet(String name) {
        return children(name).findAny().isPresent()
                || text(name)
                        .filter(value -> !Set.of("0", "false", "none", "once").contains(value))
                        .isPresent();
    }

    private Stream<Xpp3Dom> children(String name) {
        return Stream.ofNullable(configuration.getChild(name)).flatMap(parameter -> Stream.of(parameter.getChildren()));
    }

    private Optional<String> evaluate(@Nullable String expression) {
        try {
            return Optional.ofNullable(expressions.evaluate(expression))
                    .map(Object::toString)
                    .filter(text -> !text.isBlank());
        } catch (ExpressionEvaluationException e) {
            throw new IllegalArgumentException("Surefire's configuration has the wrong expression " + expression, e);
        }
    }
}
