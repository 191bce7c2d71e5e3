package io.beanpot.internal.application.reader;

import io.beanpot.internal.application.scan.Archive;
import io.beanpot.internal.application.scan.ScannedModule;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.file.XmlParser;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The classes and descriptors of one module, as the readers get them. */
record ModuleSource(ScannedModule scanned, ClassLoader loader, Problems problems) {

    XmlElement descriptor() {
        return scanned.descriptor();
    }

    XmlElement assembly() {
        return descriptor().child("assembly-descriptor");
    }

    /** The elements of the {@code web.xml} and the {@code application.xml} that it carries. */
    List<XmlElement> bundleElements() {
        return Stream.concat(
                        scanned.archive().descriptor(Archive.APPLICATION_XML).stream()
                                .flatMap(file -> XmlParser.parse(file, "application").children().stream()),
                        webElements().stream())
                .toList();
    }

    /** The elements of its {@code web.xml} that make up the environment, with their placeholders filled in. */
    List<XmlElement> webElements() {
        return new PropertyExpressions(problems.tolerance()).fillEnvironmentOf(scanned.webXml());
    }

    /** Descriptors from before version 3.0 know no annotations. */
    Annotations annotations() {
        boolean complete = descriptor()
                        .attribute("metadata-complete")
                        .filter(value -> value.equals("true") || value.equals("1"))
                        .isPresent()
                || descriptor()
                        .attribute("version")
                        .filter(version -> version.startsWith("2."))
                        .isPresent();
        return new Annotations(!complete);
    }

    /** The {@code <interceptor>} element of a class. */
    XmlElement interceptor(Class<?> type) {
        return descriptor().child("interceptors").children("interceptor").stream()
                .filter(element -> element.requiredText("interceptor-class").equals(type.getName()))
                .findFirst()
                .orElse(XmlElement.ABSENT);
    }

    Optional<Class<?>> load(XmlElement parent, String childName) {
        return parent.text(childName).map(name -> load(parent.child(childName)));
    }

    Class<?> load(XmlElement className) {
        return load(className.text(), className.place());
    }

    Class<?> load(String className, String place) {
        try {
            return Class.forName(className, false, loader);
        } catch (ClassNotFoundException e) {
            throw new Problem(place, "there is no class " + className + ".", e);
        } catch (UnsupportedClassVersionError e) {
            throw new Problem(
                    place,
                    "is compiled for a later Java than this one, which is "
                            + Runtime.version().feature() + ".",
                    e);
        } catch (LinkageError e) {
            throw new Problem(place, className + " cannot be loaded: " + e, e);
        }
    }
}
