package io.beanpot.internal.application.scan;

import io.beanpot.internal.support.file.XmlElement;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;

/**
 * An archive that is part of the application.
 *
 * @param descriptor the root of its {@code ejb-jar.xml}
 * @param webXml the root of its {@code web.xml}
 */
public record ScannedModule(ModuleLayout layout, Archive archive, XmlElement descriptor, XmlElement webXml) {

    static ScannedModule of(ModuleLayout layout, Archive archive) {
        XmlElement descriptor = archive.parse(Archive.EJB_JAR_XML, "ejb-jar");
        return new ScannedModule(layout, archive, descriptor, archive.parse(Archive.WEB_XML, "web-app"));
    }

    /** Every name that it answers to; the first is the one that messages use. */
    public List<String> names() {
        return Stream.concat(
                        Stream.of(descriptor, webXml).flatMap(root -> root.text("module-name").stream()),
                        layout.names().stream())
                .distinct()
                .toList();
    }

    public String name() {
        return names().get(0);
    }

    /** Whether it is the user's own code, and no library that merely lies on the class path. */
    public boolean isOwn() {
        return layout.named() || Files.isDirectory(archive.location());
    }

    ScannedModule alsoNamed(List<String> more) {
        return new ScannedModule(layout.alsoNamed(more), archive, descriptor, webXml);
    }
}
