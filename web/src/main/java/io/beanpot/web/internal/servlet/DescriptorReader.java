package io.beanpot.web.internal.servlet;

import io.beanpot.internal.support.file.Whitespace;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Spelling;
import io.beanpot.internal.support.problem.Tolerance;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.tomcat.util.descriptor.web.WebRuleSet;
import org.apache.tomcat.util.descriptor.web.WebXml;
import org.apache.tomcat.util.digester.Digester;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;

/** Hands a parsed {@code web.xml} or fragment to Tomcat's rules, element by element, so that a problem has its line. */
final class DescriptorReader {
    /** The rest is the component environment, which the container reads itself, or is for tools and for JSP. */
    private static final Pattern FOR_TOMCAT = Pattern.compile(
            "name|ordering|absolute-ordering|display-name|context-param|listener"
                    + "|(filter|servlet)(-mapping)?|session-config|mime-mapping|welcome-file-list|error-page|locale-encoding-mapping-list"
                    + "|(request|response)-character-encoding|security-(constraint|role)|login-config|deny-uncovered-http-methods");

    /** What each part of a constraint may hold. Tomcat would pass over a misspelt element, and so leave the pages open. */
    private static final Map<String, List<String>> CONSTRAINT = Map.of(
            "security-constraint",
                    List.of(
                            "web-resource-collection",
                            "auth-constraint",
                            "user-data-constraint",
                            "display-name",
                            "description"),
            "web-resource-collection",
                    List.of("url-pattern", "http-method", "http-method-omission", "web-resource-name", "description"),
            "auth-constraint", List.of("role-name", "description"),
            "user-data-constraint", List.of("transport-guarantee", "description"));

    private final Tolerance tolerance;
    private final Digester digester = new Digester();

    private DescriptorReader(Tolerance tolerance) {
        this.tolerance = tolerance;
    }

    static WebXml read(XmlElement root, Tolerance tolerance) {
        WebXml model = new WebXml();
        if (root.isPresent()) {
            new DescriptorReader(tolerance).read(root, model);
        }
        return model;
    }

    private void read(XmlElement root, WebXml model) {
        digester.addRuleSet(new WebRuleSet(root.name().equals("web-fragment")));
        digester.push(model);
        // Tomcat logs what it also throws.
        digester.setLogger(Logs.watching(digester.getLogger(), failure -> true));
        root.children().forEach(DescriptorReader::checkConstraint);
        feed(
                root,
                root.children().stream()
                        .filter(element -> FOR_TOMCAT.matcher(element.name()).matches())
                        .toList());
    }

    private void feed(XmlElement element, List<XmlElement> children) {
        try {
            AttributesImpl attributes = new AttributesImpl();
            element.attribute("version")
                    .map(String::strip)
                    .ifPresent(version -> attributes.addAttribute("", "version", "version", "CDATA", version));
            digester.startElement("", element.name(), element.name(), attributes);
            children.forEach(child -> feed(child, child.children()));
            char[] text = textOf(element).toCharArray();
            digester.characters(text, 0, text.length);
            digester.endElement("", element.name(), element.name());
        } catch (SAXException e) {
            throw new Problem(
                    element.place(),
                    "<" + element.name() + "> is not valid: " + Causes.root(e).getMessage(),
                    e);
        }
    }

    private String textOf(XmlElement element) {
        String text = Whitespace.strip(element.rawText());
        if (!element.name().equals("url-pattern") || text.matches("|/.*|\\*\\..*")) {
            return text;
        }
        tolerance.tolerate(
                element.place(),
                "a <url-pattern> begins with / or *., and " + text + " does not.",
                "It is taken for /" + text + ".");
        return "/" + text;
    }

    private static void checkConstraint(XmlElement element) {
        List<String> allowed = CONSTRAINT.get(element.name());
        if (allowed == null) {
            if (element.name().matches("(?i)sec\\w*-?con\\w*")
                    || CONSTRAINT.keySet().stream().anyMatch(element::has)) {
                throw new Problem(
                        element.place(), "there is no element <" + element.name() + ">. Write <security-constraint>.");
            }
            return;
        }
        for (XmlElement child : element.children()) {
            if (!allowed.contains(child.name())) {
                throw new Problem(
                        child.place(),
                        "<" + element.name() + "> has no element <" + child.name() + ">. Did you mean <"
                                + Spelling.nearest(child.name(), allowed, 1).get(0) + ">?");
            }
            checkConstraint(child);
        }
        if (element.name().equals("web-resource-collection") && !element.has("url-pattern")) {
            throw new Problem(element.place(), "<web-resource-collection> needs a <url-pattern>.");
        }
        for (XmlElement method : element.children("http-method")) {
            if (!method.text().matches("[A-Z-]+")) {
                throw new Problem(
                        method.place(),
                        "an <http-method> is one name in capitals, such as GET, not \"" + method.text() + "\".");
            }
        }
    }
}
