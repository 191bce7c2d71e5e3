package io.beanpot.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** The files that were recorded of one release. */
record Release(Path folder) {

    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of("src/test/releases").toAbsolutePath())) {
            return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
        }
    }

    /** Each release with each of the names. */
    static Stream<Arguments> allWith(String... names) throws IOException {
        return all().stream().flatMap(release -> Stream.of(names).map(name -> Arguments.of(release, name)));
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
