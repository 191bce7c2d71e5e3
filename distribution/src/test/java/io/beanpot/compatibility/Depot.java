package io.beanpot.compatibility;

import io.beanpot.compatibility.recording.Parcel;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The module that {@code record-release} deploys. */
final class Depot {
    private Depot() {}

    /** Writes the module into a folder, with its persistence unit and one bean. */
    static Path with(Class<?> bean, Path parent) throws IOException {
        Path module = parent.resolve("depot");
        copy("persistence.xml", module.resolve("META-INF/persistence.xml"));
        for (Class<?> type : new Class<?>[] {Parcel.class, bean}) {
            String name = type.getName().replace('.', '/') + ".class";
            copy("/" + name, module.resolve(name));
        }
        return module;
    }

    private static void copy(String resource, Path target) throws IOException {
        Files.createDirectories(target.getParent());
        try (InputStream in = Depot.class.getResourceAsStream(resource)) {
            Files.copy(in, target);
        }
    }
}
