package io.beanpot.internal.support.file;

import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** A folder that is made on first use, and deleted with all that is in it. */
public final class TemporaryFolder implements AutoCloseable {
    private final Lazy<Path> folder = new Lazy<>(TemporaryFolder::create);

    public Path get() {
        return folder.get();
    }

    @Override
    public void close() throws IOException {
        Optional<Path> made = folder.take();
        if (made.isPresent()) {
            try (Stream<Path> files = Files.walk(made.get())) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private static Path create() {
        try {
            return Files.createTempDirectory("beanpot-").toRealPath();
        } catch (IOException e) {
            throw new Problem(System.getProperty("java.io.tmpdir"), "has no room for a temporary folder: " + e, e);
        }
    }
}
