package io.beanpot.internal.scan;

import io.beanpot.internal.file.XmlElement;
import io.beanpot.internal.file.XmlParser;
import java.util.List;
import java.util.stream.Stream;

/**
 * An archive that is part of the application.
 *
 * @param descriptor the root of its {@code ejb-jar.xml}
 */
public record ScannedModule(Layout layout, Archive archive, XmlElement descriptor) {
    static ScannedModule of(Layout layout, Archive archive) {
        XmlElement descriptor = archive.descriptor(Archive.EJB_JAR_XML)
                .map(file -> XmlParser.parse(file, "ejb-jar"))
                .orElse(XmlElement.ABSENT);
        return new ScannedModule(layout, archive, descriptor);
    }

    /** Every name that it answers to; the first is the one that messages use. */
    public List<String> names() {
        return Stream.concat(descriptor.text("module-name").stream(), layout.names().stream())
                .distinct()
                .toList();
    }

    public String name() {
        return names().get(0);
    }

    ScannedModule alsoNamed(List<String> more) {
        return new ScannedModule(layout.alsoNamed(more), archive, descriptor);
    }
}
