package io.beanpot.internal.application.reader;

import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.problem.Problem;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;

/** An element that names methods: all of them, those of one name, or one by its parameters. */
record MethodPattern(XmlElement element) {

    /** A constructor goes by the simple name of its class (7.8.2). */
    boolean matches(Executable member) {
        String memberName = member instanceof Method
                ? member.getName()
                : member.getDeclaringClass().getSimpleName();
        return (isWildcard() && member instanceof Method)
                || (name().equals(memberName) && (!element.has("method-params") || parametersMatch(member)));
    }

    /** @param viewName a value of {@code <method-intf>} */
    boolean matches(String beanName, String viewName, Method declared, Method implementation) {
        return element.text("ejb-name").map(beanName::equals).orElse(true)
                && element.text("method-intf").map(viewName::equals).orElse(true)
                && (matches(declared) || matches(implementation));
    }

    /** Where several patterns match, the highest wins. */
    int precedence() {
        int style = isWildcard() ? 0 : element.has("method-params") ? 4 : 2;
        return style + (element.has("method-intf") ? 1 : 0);
    }

    boolean isWildcard() {
        return name().equals("*");
    }

    Problem notFoundIn(Class<?> beanClass) {
        String parameters = element.has("method-params") ? "(" + String.join(", ", parameters()) + ")" : "";
        return new Problem(element.place(), beanClass.getName() + " has no method " + name() + parameters + ".");
    }

    String name() {
        return element.requiredText("method-name");
    }

    private List<String> parameters() {
        return element.child("method-params").texts("method-param").stream()
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private boolean parametersMatch(Executable method) {
        return Stream.of(method.getParameterTypes())
                .map(type -> type.getTypeName().replace('$', '.'))
                .toList()
                .equals(parameters().stream()
                        .map(name -> name.replace('$', '.'))
                        .toList());
    }
}
