package io.beanpot.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** An unpacked WAR that a test puts together from its own nested classes. */
record War(Path folder) {
    War with(Class<?>... classes) throws IOException {
        for (Class<?> type : classes) {
            String name = type.getName().replace('.', '/') + ".class";
            try (InputStream content = type.getClassLoader().getResourceAsStream(name)) {
                write("WEB-INF/classes/" + name, content.readAllBytes());
            }
        }
        return this;
    }

    War file(String name, String content) throws IOException {
        return write(name, content.getBytes(StandardCharsets.UTF_8));
    }

    /** {@code %s} stands for the name of each class in turn. */
    War webXml(String elements, Class<?>... classes) throws IOException {
        return file(
                "WEB-INF/web.xml",
                "<web-app>\n"
                        + elements.formatted(
                                Stream.of(classes).map(Class::getName).toArray()) + "</web-app>");
    }

    /** Makes a jar of what is in {@code WEB-INF/classes}. */
    Path packClassesInto(Path jar) throws IOException {
        Files.createDirectories(jar.getParent());
        String classes = folder.resolve("WEB-INF/classes").toString();
        assertThat(ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "cf", jar.toString(), "-C", classes, "."))
                .isZero();
        return jar;
    }

    private War write(String name, byte[] content) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.write(folder.resolve(name), content);
        return this;
    }
}
