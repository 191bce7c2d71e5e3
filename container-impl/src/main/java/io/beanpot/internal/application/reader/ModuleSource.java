package io.beanpot.internal.application.reader;

import io.beanpot.internal.application.scan.Archive;
import io.beanpot.internal.application.scan.ScannedModule;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The classes and descriptors of one module, as the readers get them. */
record ModuleSource(ScannedModule scanned, ClassLoader loader, Problems problems) {

    Archive archive() {
        return scanned.archive();
    }

    XmlElement descriptor() {
        return scanned.descriptor();
    }

    XmlElement assembly() {
        return descriptor().child("assembly-descriptor");
    }

    /** The elements of the {@code web.xml} and the {@code application.xml} that it carries. */
    List<XmlElement> sharedElements() {
        List<XmlElement> web = webElements();
        XmlElement application = archive().parse(Archive.APPLICATION_XML, "application");
        return Stream.concat(application.children().stream(), web.stream()).toList();
    }

    /** The elements of its {@code web.xml} that make up the environment, with their expressions filled in. */
    List<XmlElement> webElements() {
        return new PropertyExpressions(problems.tolerance()).fillEnvironmentOf(scanned.webXml());
    }

    /** Descriptors from before version 3.0 know no annotations. */
    Annotations annotations() {
        String complete = descriptor().attribute("metadata-complete").orElse("false");
        String version = descriptor().attribute("version").orElse("");
        return new Annotations(!(complete.equals("true") || complete.equals("1") || version.startsWith("2.")));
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
